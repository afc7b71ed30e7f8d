#include "annotate/report/Signatures.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/GlobalVariable.h"
#include "llvm/Support/FormatVariadic.h"
#include <cstdlib>

using llvm::formatv;
using llvm::StringRef;

namespace checkdp {
namespace {

bool isInVTable(const llvm::Constant &C) {
  return llvm::any_of(C.users(), [](const llvm::User *U) {
    if (const auto *Global = llvm::dyn_cast<llvm::GlobalVariable>(U))
      return Global->getName().starts_with("_ZTV");
    const auto *Outer = llvm::dyn_cast<llvm::ConstantAggregate>(U);
    return Outer && isInVTable(*Outer);
  });
}

std::string take(char *Allocated) {
  std::string Text = Allocated ? Allocated : "";
  std::free(Allocated);
  return Text;
}

/// The items of "(a, b<c, d>)".
std::vector<std::string> splitList(StringRef List) {
  std::vector<std::string> Items;
  int Depth = 0;
  for (char C : List.drop_front().drop_back()) {
    Depth += int(C == '(' || C == '<') - int(C == ')' || C == '>');
    if (Items.empty() || (C == ',' && Depth == 0))
      Items.emplace_back();
    if (C != ',' || Depth != 0)
      Items.back() += C;
  }
  return Items;
}

} // namespace

std::string symbolLabel(const llvm::Function &F) {
  llvm::StringRef Name = llvm::GlobalValue::dropLLVMManglingEscape(F.getName());
  return " __asm__(" + quoteString(Name) + ")";
}

std::string typeName(const llvm::Type &T, bool IsUnsigned) {
  if (T.isVoidTy())
    return "void";
  if (T.isFloatingPointTy())
    return T.isFloatTy() ? "float" : T.isDoubleTy() ? "double" : "long double";
  if (!T.isIntegerTy())
    return "const void *";
  unsigned Bits = T.getIntegerBitWidth();
  return std::string(IsUnsigned || Bits == 1 ? "unsigned " : "signed ") +
         (Bits <= 8    ? "char"
          : Bits <= 16 ? "short"
          : Bits <= 32 ? "int"
                       : "long long");
}

std::optional<std::string> defineVirtual(const llvm::Function &F,
                                         const std::string &Target) {
  llvm::ItaniumPartialDemangler Parts;
  std::string Symbol = F.getName().str();
  if (!isInVTable(F) || F.isVarArg() || Parts.partialDemangle(Symbol.c_str()) ||
      !Parts.isFunction())
    return std::nullopt;
  std::string Class = take(Parts.getFunctionDeclContextName(nullptr, nullptr));
  std::string Name = take(Parts.getFunctionBaseName(nullptr, nullptr));
  // A template's vtable is emitted wherever it is used.
  if (Class.find('<') != std::string::npos)
    return std::nullopt;
  // One definition gives a destructor all of its symbols.
  if (Parts.isCtorOrDtor())
    return formatv("__attribute__((weak)) {0}::{1}() {{}\n", Class, Name);
  std::string List = take(Parts.getFunctionParameters(nullptr, nullptr));
  std::string Whole = take(Parts.finishDemangle(nullptr, nullptr));
  std::string Qualifiers = Whole.substr(Whole.rfind(')') + 1);
  std::vector<std::string> Parameters, Examples, Types{"const void *"},
      Arguments{"this"};
  for (const std::string &Type : splitList(List)) {
    std::string Own = "checkdp_" + std::to_string(Parameters.size());
    Parameters.push_back("checkdp_same<" + Type + "> " + Own);
    Examples.push_back("std::declval<" + Type + ">()");
    Types.push_back(Type);
    Arguments.push_back("std::forward<" + Type + ">(" + Own + ")");
  }
  // The symbol says neither what it returns nor whether it may throw.
  std::string Call = formatv("std::declval<{0}{1}{2}>().{3}({4})", Class,
                             Qualifiers, Qualifiers.ends_with('&') ? "" : " &",
                             Name, llvm::join(Examples, ", "));
  return formatv("typedef decltype({0}) {1}_result;\n"
                 "constexpr bool {1}_is_safe = noexcept({0});\n"
                 "__attribute__((weak)) {1}_result ({2}::{3})({4}){5} "
                 "noexcept({1}_is_safe) {{\n"
                 "  {1}_result (*volatile checkdp_target)({6}) =\n"
                 "      ({1}_result (*)({6})){1};\n"
                 "  return checkdp_target({7});\n}\n",
                 Call, Target, Class, Name, llvm::join(Parameters, ", "),
                 Qualifiers, llvm::join(Types, ", "),
                 llvm::join(Arguments, ", "));
}

} // namespace checkdp
