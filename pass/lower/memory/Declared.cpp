#include "pass/lower/memory/Declared.h"
#include "pass/lower/state/Convert.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

int64_t bitsOf(const TypeSpec &T) { return int64_t(T.Size) * ByteBits; }

int64_t beginOf(const FieldSpec &F) {
  return int64_t(F.Offset) * ByteBits + F.FirstBit;
}

bool endsInFlexibleArray(const ModuleSpec &Spec, const TypeSpec &T) {
  if (T.Kind == TypeSpec::Array)
    return !T.Count;
  return !T.Fields.empty() &&
         endsInFlexibleArray(Spec, Spec.Types[T.Fields.back().Type]);
}

/// The rows of a variable-length array have no size, so it counts as flat.
TypeId sizedElement(const ModuleSpec &Spec, TypeId Id) {
  while (Spec.Types[Id].Kind == TypeSpec::Array && !Spec.Types[Id].Size)
    Id = Spec.Types[Id].Element;
  return Id;
}

/// By the names that libstdc++ gives to the fields.
Leaf::RoleType roleOf(StringRef Field) {
  return StringSwitch<Leaf::RoleType>(Field)
      .Cases("_M_start", "_M_p", "_M_ptr", "_M_str", Leaf::Data)
      .Case("_M_finish", Leaf::End)
      .Case("_M_end_of_storage", Leaf::Capacity)
      .Cases("_M_string_length", "_M_extent_value", "_M_len", Leaf::Size)
      .Default(Leaf::Plain);
}

/// Descends through a type towards one bit.
class Finder {
public:
  Finder(const Machine &M, int64_t Bit, int64_t Size, Reading As)
      : M(M), Spec(M.Spec), Bit(Bit), Size(Size), As(As) {}

  Leaf inArray(Leaf At, TypeId Element, int64_t Extent) const {
    Element = sizedElement(Spec, Element);
    int64_t Stride = bitsOf(Spec.Types[Element]);
    if (!Stride)
      return gap(std::move(At), Leaf::Undeclared, Endless);
    int64_t Index = divideFloorSigned(Bit - At.Begin, Stride);
    At.Begin += Index * Stride;
    At.Cells.Dimensions.push_back({Stride, Extent});
    At.Indices.push_back(Index);
    At.Steps.push_back({PathStep::Each, "", Extent});
    return inType(std::move(At), Spec.Types[Element], /*IsComplete=*/true);
  }

  /// `At.Begin` is where the type starts.
  Leaf inType(Leaf At, const TypeSpec &T, bool IsComplete) const {
    At.Anchor = IsComplete ? At.Begin : At.Anchor;
    int64_t End = endsInFlexibleArray(Spec, T) ? Endless : At.Begin + bitsOf(T);
    if (Bit < At.Begin || Bit >= End)
      return gap(std::move(At), Leaf::Undeclared, Bit < 0 ? 0 : Endless);
    switch (T.Kind) {
    case TypeSpec::Array:
      return inArray(std::move(At), T.Element, int64_t(T.Count));
    case TypeSpec::Struct:
    case TypeSpec::Union:
      return inClass(std::move(At), T, IsComplete, End);
    case TypeSpec::Void:
    case TypeSpec::Opaque:
      return gap(std::move(At), Leaf::Undeclared, End);
    case TypeSpec::Bool:
    case TypeSpec::Integer:
    case TypeSpec::Real:
    case TypeSpec::Pointer:
      break;
    }
    return scalar(std::move(At), T, bitsOf(T));
  }

  Leaf gap(Leaf At, Leaf::KindType Kind, int64_t End) const {
    At.Kind = Kind;
    At.Cells.Offset += Bit - At.Begin;
    At.Begin = Bit;
    At.Cells.Size = End - Bit;
    return At;
  }

private:
  Leaf scalar(Leaf At, const TypeSpec &T, int64_t Width) const {
    constexpr int64_t ExtendedBits = 80;
    int64_t End = At.Begin + Width;
    if (T.Kind == TypeSpec::Real && Width > WidestInteger &&
        Triple(M.Annotated.getTargetTriple()).isX86())
      Width = ExtendedBits;
    else if (T.Kind != TypeSpec::Real && Width > WidestInteger)
      return gap(std::move(At), Leaf::Undeclared, End);
    if (Bit >= At.Begin + Width)
      return gap(std::move(At), Leaf::Padding, End);
    At.Kind = T.Kind == TypeSpec::Pointer ? Leaf::Pointer : Leaf::Number;
    At.Type = &T;
    At.Cells.Size = Width;
    if (T.Kind == TypeSpec::Integer && T.Count) {
      int64_t Least = T.IsSigned ? -int64_t(T.Count / 2) : 0;
      At.Valid = {Least, Least + int64_t(T.Count - 1)};
    }
    if (T.Kind == TypeSpec::Bool || T.Kind == TypeSpec::Integer)
      At.Range = {T.Kind == TypeSpec::Bool ? 1 : unsigned(Width), T.IsSigned};
    return At;
  }

  Leaf inClass(Leaf At, const TypeSpec &T, bool IsComplete, int64_t End) const {
    Container Kind = containerOf(Spec, T);
    size_t NumSteps = At.Steps.size();
    if (Kind != Container::None && Kind != Container::View && !At.Owner.Type)
      At.Owner = {&T, At.Begin, NumSteps, At.IsInUnion};
    if (Kind == Container::Map ||
        (T.IsDynamic && Bit < At.Begin + M.PointerBits))
      return gap(At, Leaf::Undeclared,
                 Kind == Container::Map ? End : At.Begin + M.PointerBits);
    int64_t Begin = At.Begin;
    Leaf Found = inFields(std::move(At), T, IsComplete, End);
    if (Kind == Container::Variant &&
        Found.Begin == Begin + *findField(Spec, T, "_M_index"))
      Found.Valid = {0, std::ssize(T.Arguments) - 1};
    // Each level of a tuple has one element, and all have the same name.
    if (T.Library == "std::_Head_base" && Found.Steps.size() > NumSteps &&
        Found.Steps[NumSteps].Name == "_M_head_impl")
      Found.Steps[NumSteps] = {PathStep::Element, "", -1};
    if (T.Library == "std::_Tuple_impl" && Found.Steps.size() > NumSteps &&
        Found.Steps[NumSteps].Kind == PathStep::Element)
      ++Found.Steps[NumSteps].Number;
    if (!is_contained({Container::Vector, Container::String, Container::View},
                      Kind))
      return Found;
    Found.Role = Found.Steps.size() > NumSteps ? roleOf(Found.Steps.back().Name)
                                               : Leaf::Plain;
    if (Found.Role == Leaf::Plain)
      Found.Kind = Leaf::Padding;
    Found.Element = T.Arguments.front();
    Found.Steps.resize(NumSteps);
    if (Found.Role == Leaf::End || Found.Role == Leaf::Size)
      Found.Steps.push_back({PathStep::Query, "size"});
    return Found;
  }

  /// Fields overlap in a union, and where one lies in the padding of a base.
  Leaf inFields(Leaf At, const TypeSpec &T, bool IsComplete,
                int64_t End) const {
    std::optional<Leaf> Best;
    At.IsInUnion |= T.Kind == TypeSpec::Union && T.Fields.size() > 1;
    for (const FieldSpec &F : T.Fields) {
      const TypeSpec &Type = Spec.Types[F.Type];
      int64_t Begin = At.Begin + beginOf(F);
      if (F.IsVirtualBase && !IsComplete)
        continue;
      if (Begin > Bit)
        End = std::min(End, Begin);
      if (Begin > Bit || (Bit >= Begin + (F.Width ? F.Width : bitsOf(Type)) &&
                          !endsInFlexibleArray(Spec, Type)))
        continue;
      Leaf Inner = At;
      Inner.Begin = Begin;
      Inner.Cells.Offset += beginOf(F);
      if (!F.Name.empty())
        Inner.Steps.push_back({PathStep::Field, F.Name});
      Inner = F.Width ? scalar(std::move(Inner), Type, F.Width)
                      : inType(std::move(Inner), Type, !F.Name.empty());
      if (Inner.Kind == Leaf::Padding)
        End = std::min(End, Inner.end());
      else if (!Best || (suits(Inner) && !suits(*Best)))
        Best = std::move(Inner);
    }
    return Best ? *Best : gap(std::move(At), Leaf::Padding, End);
  }

  bool suits(const Leaf &L) const {
    return L.Kind != Leaf::Undeclared && L.Begin == Bit &&
           L.Cells.Size == Size && L.isReal() == (As == Reading::Real) &&
           (L.Kind == Leaf::Pointer) == (As == Reading::Pointer);
  }

  const Machine &M;
  const ModuleSpec &Spec;
  int64_t Bit, Size;
  Reading As;
};

} // namespace

Container containerOf(const ModuleSpec &Spec, const TypeSpec &T) {
  if (T.Library.empty() || T.Arguments.empty())
    return Container::None;
  auto [Kind, Field] =
      StringSwitch<std::pair<Container, StringRef>>(T.Library)
          .Case("std::vector", {Container::Vector, "_M_start"})
          .Case("std::basic_string", {Container::String, "_M_string_length"})
          .Case("std::span", {Container::View, "_M_ptr"})
          .Case("std::basic_string_view", {Container::View, "_M_str"})
          .Case("std::optional", {Container::Optional, "_M_engaged"})
          .Case("std::variant", {Container::Variant, "_M_index"})
          .Case("std::map", {Container::Map, "_M_node_count"})
          .Case("std::unordered_map", {Container::Map, "_M_element_count"})
          .Default({Container::None, ""});
  bool IsPacked = Kind == Container::Vector &&
                  Spec.Types[T.Arguments[0]].Kind == TypeSpec::Bool;
  // Another allocator may hold data of its own.
  bool IsCustom = is_contained({Container::Vector, Container::String}, Kind) &&
                  Spec.Types[T.Arguments.back()].Library != "std::allocator";
  // With another library's fields it is an ordinary class.
  return Kind == Container::None || IsPacked || IsCustom ||
                 !findField(Spec, T, Field)
             ? Container::None
             : Kind;
}

std::vector<PathStep> Leaf::stepsTo(size_t Open) const {
  std::vector<PathStep> Filled = Steps;
  size_t Next = 0;
  for (PathStep &S : Filled)
    if (S.Kind == PathStep::Each && Next + Open < Indices.size())
      S = {PathStep::Index, "", Indices[Next++]};
  return Filled;
}

Leaf leafAt(const Machine &M, const std::optional<Declaration> &Declared,
            int64_t Bit, int64_t Size, Reading As) {
  Finder Search(M, Bit, Size, As);
  if (!Declared)
    return Search.gap({}, Leaf::Undeclared, Endless);
  if (!Declared->IsRepeated)
    return Search.inType({}, M.Spec.Types[Declared->Type], true);
  Leaf Root;
  Root.Cells.IsTwoSided = true;
  return Search.inArray(std::move(Root), Declared->Type, 0);
}

std::vector<Leaf> numbersIn(const Machine &M, TypeId Type) {
  std::vector<Leaf> Numbers;
  for (int64_t At = 0; At < bitsOf(M.Spec.Types[Type]);) {
    Leaf There = leafAt(M, Declaration{Type}, At);
    if (There.Owner.Type || There.IsInUnion ||
        std::ssize(Numbers) > MaxCopiedElements ||
        (There.Kind != Leaf::Number && There.Kind != Leaf::Padding))
      return {};
    if (There.Kind == Leaf::Number)
      Numbers.push_back(There);
    At = There.end();
  }
  return Numbers;
}

std::optional<Declaration> pointeeOf(const ModuleSpec &Spec, TypeId Type) {
  Type = sizedElement(Spec, Type);
  const TypeSpec &T = Spec.Types[Type];
  if (!T.Size)
    return std::nullopt;
  // What follows a class with virtual functions is more likely a derived one.
  return Declaration{Type, !T.IsDynamic && !endsInFlexibleArray(Spec, T)};
}

std::optional<int64_t> findField(const ModuleSpec &Spec, const TypeSpec &T,
                                 StringRef Name) {
  // The library's own fields follow any payload that has fields of that name.
  for (const FieldSpec &F : reverse(T.Fields)) {
    if (F.Name == Name)
      return beginOf(F);
    if (std::optional<int64_t> At = findField(Spec, Spec.Types[F.Type], Name))
      return beginOf(F) + *At;
  }
  return std::nullopt;
}

PathStep rawStep(int64_t Bit, int64_t Size, bool IsReal, bool IsSigned) {
  std::string Type = Size <= 32   ? "float"
                     : Size <= 64 ? "double"
                                  : "long double";
  if (!IsReal)
    Type = std::string(!IsSigned   ? "unsigned "
                       : Size <= 8 ? "signed "
                                   : "") +
           (Size <= 8    ? "char"
            : Size <= 16 ? "short"
            : Size <= 32 ? "int"
                         : "long long");
  return {PathStep::Raw, Type, divideFloorSigned(Bit, ByteBits)};
}

} // namespace checkdp::lower
