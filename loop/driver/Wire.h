// Plain values as bytes, for passing between processes forked from one program.
// A struct is taken apart field by field, so a new field needs no code here.

#ifndef CHECKDP_LOOP_DRIVER_WIRE_H
#define CHECKDP_LOOP_DRIVER_WIRE_H

#include "pass/ir/Rational.h"
#include <boost/preprocessor/repetition/enum_params.hpp>
#include <boost/preprocessor/repetition/repeat_from_to.hpp>
#include <cstring>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

namespace checkdp::wire {

struct AnyField {
  template <typename T> operator T() const;
};

template <typename T, typename... Fields> constexpr size_t countFields() {
  if constexpr (requires { T{Fields{}..., AnyField{}}; })
    return countFields<T, Fields..., AnyField>();
  else
    return sizeof...(Fields);
}

/// References to the fields of an aggregate.
template <typename T> auto tieFields(T &Value) {
  constexpr size_t Count = countFields<std::remove_const_t<T>>();
#define CHECKDP_TIE(Z, N, Unused)                                              \
  if constexpr (Count == (N)) {                                                \
    auto &[BOOST_PP_ENUM_PARAMS(N, Field)] = Value;                            \
    return std::tie(BOOST_PP_ENUM_PARAMS(N, Field));                           \
  }
  BOOST_PP_REPEAT_FROM_TO(1, 20, CHECKDP_TIE, )
#undef CHECKDP_TIE
}

template <typename T, template <typename...> class Template>
inline constexpr bool IsA = false;
template <template <typename...> class Template, typename... Arguments>
inline constexpr bool IsA<Template<Arguments...>, Template> = true;

template <typename T> void write(std::string &Bytes, const T &Value) {
  auto Write = [&](const auto &...Parts) { (write(Bytes, Parts), ...); };
  if constexpr (std::is_trivially_copyable_v<T>) {
    Bytes.append(reinterpret_cast<const char *>(&Value), sizeof Value);
  } else if constexpr (std::is_same_v<T, Rational>) {
    Write(Value.get_str());
  } else if constexpr (IsA<T, std::optional>) {
    Write(Value.has_value());
    if (Value)
      Write(*Value);
  } else if constexpr (IsA<T, std::variant>) {
    Write(Value.index());
    std::visit(Write, Value);
  } else if constexpr (IsA<T, std::pair>) {
    Write(Value.first, Value.second);
  } else if constexpr (requires { Value.begin(); }) {
    Write(Value.size());
    for (const auto &Element : Value)
      Write(Element);
  } else {
    std::apply(Write, tieFields(Value));
  }
}

/// Takes what `write` wrote off the front of `Bytes`.
template <typename T> T read(std::string_view &Bytes) {
  T Value{};
  if constexpr (std::is_trivially_copyable_v<T>) {
    Bytes.remove_prefix(
        Bytes.copy(reinterpret_cast<char *>(&Value), sizeof Value));
  } else if constexpr (std::is_same_v<T, Rational>) {
    Value.set_str(read<std::string>(Bytes), 10);
  } else if constexpr (IsA<T, std::optional>) {
    if (read<bool>(Bytes))
      Value = read<typename T::value_type>(Bytes);
  } else if constexpr (IsA<T, std::variant>) {
    auto Index = read<size_t>(Bytes);
    [&]<size_t... I>(std::index_sequence<I...>) {
      ((I == Index ? void(Value = read<std::variant_alternative_t<I, T>>(Bytes))
                   : void()),
       ...);
    }(std::make_index_sequence<std::variant_size_v<T>>());
  } else if constexpr (IsA<T, std::map>) {
    for (auto Left = read<size_t>(Bytes); Left && !Bytes.empty(); --Left) {
      auto Key = read<typename T::key_type>(Bytes);
      Value[Key] = read<typename T::mapped_type>(Bytes);
    }
  } else if constexpr (requires { Value.begin(); }) {
    for (auto Left = read<size_t>(Bytes); Left && !Bytes.empty(); --Left)
      Value.push_back(read<typename T::value_type>(Bytes));
  } else {
    std::apply([&]<typename... Types>(
                   Types &...Fields) { ((Fields = read<Types>(Bytes)), ...); },
               tieFields(Value));
  }
  return Value;
}

} // namespace checkdp::wire

#endif
