#include "annotate/report/StandIns.h"
#include "annotate/report/Releases.h"
#include "annotate/report/Samplers.h"
#include "annotate/report/Signatures.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/TargetParser/Triple.h"
#include <set>

using llvm::formatv;
using llvm::StringRef;

namespace checkdp {
namespace {

/// Whether C++'s run-time library has it to throw an exception, which the
/// user's code may yet catch.
bool throws(StringRef Symbol) {
  return Symbol.starts_with("__cxa_") || Symbol.starts_with("_Unwind_") ||
         (Symbol.starts_with("_ZSt") && Symbol.contains("throw"));
}

bool isForeign(const llvm::Function &F) {
  return F.isDeclaration() && !F.isIntrinsic() &&
         !F.getName().starts_with("checkdp.") &&
         !F.hasFnAttribute(ReleaseAttribute);
}

/// A function that never returns ends the run, and not the program.
std::string writeAborts(const llvm::Module &M) {
  std::string Code;
  for (auto [Index, F] : llvm::enumerate(M))
    if (isForeign(F) && F.doesNotReturn() && !throws(F.getName()))
      Code += formatv("void checkdp_abort_{0}(void){1};\n"
                      "void checkdp_abort_{0}(void) {{ checkdp_abort(); }\n",
                      Index, symbolLabel(F));
  return Code.empty() ? "" : "\n" + Code;
}

/// Defines `Name` to return zeros in the way that `F` returns its result.
std::string writeNothing(const llvm::Function &F, const std::string &Name,
                         bool TakesSymbol, bool IsCXX) {
  std::string Fields;
  llvm::Type &Result = *F.getReturnType();
  if (F.hasStructRetAttr())
    // With a destructor it is returned in memory, however small it is.
    Fields = formatv(" char checkdp_bytes[{0}];{1}",
                     F.getParent()
                         ->getDataLayout()
                         .getTypeAllocSize(F.getParamStructRetType(0))
                         .getFixedValue(),
                     IsCXX ? " ~" + Name + "_zeros() {}" : "");
  else if (Result.isStructTy())
    for (auto [Index, Part] : llvm::enumerate(Result.subtypes()))
      Fields += formatv(" {0} checkdp_{1};", typeName(*Part, false), Index);
  std::string Code, Type = typeName(Result, false);
  if (!Fields.empty()) {
    Type = "struct " + Name + "_zeros";
    Code = Type + " {" + Fields + " };\n";
  }
  std::string Head = Type + " " + Name + "(void)";
  if (TakesSymbol)
    Code += "__attribute__((weak)) " + Head + symbolLabel(F) + ";\n";
  if (Type == "void")
    return Code + Head + " {}\n";
  return Code + Head + " { " + Type + " checkdp_zeros = {0}; " +
         "return checkdp_zeros; }\n";
}

/// The user's functions that another file defines are public computation, whose
/// results no counterexample depends on.
std::string writeUnmodelled(const llvm::Module &M, bool IsCXX) {
  llvm::TargetLibraryInfoImpl Library{llvm::Triple(M.getTargetTriple())};
  std::string Code;
  // By their names in the source, since a destructor has several symbols.
  std::set<std::string> Virtuals, Defined;
  auto IsUsers = [&](const llvm::Function &F) {
    llvm::LibFunc Known{};
    return isForeign(F) && !F.doesNotReturn() &&
           F.hasFnAttribute(NameAttribute) &&
           !F.hasFnAttribute(SystemAttribute) &&
           !F.getName().starts_with("_ZT") &&
           !Library.getLibFunc(F.getName(), Known);
  };
  for (const llvm::Function &F : M)
    if (IsUsers(F) && defineVirtual(F, ""))
      Virtuals.insert(llvm::demangle(F.getName()));
  for (auto [Index, F] : llvm::enumerate(M)) {
    if (!IsUsers(F))
      continue;
    std::string Name = "checkdp_unmodelled_" + std::to_string(Index);
    std::string Source = llvm::demangle(F.getName());
    if (!Virtuals.contains(Source))
      Code += writeNothing(F, Name, /*TakesSymbol=*/true, IsCXX);
    else if (auto Member = defineVirtual(F, Name);
             Member && Defined.insert(Source).second)
      Code += writeNothing(F, Name, /*TakesSymbol=*/false, IsCXX) + *Member;
  }
  if (Code.empty())
    return "";
  return "\n/* These do nothing. Link in your own, and they replace them. "
         "*/\n" +
         Code;
}

std::string realLiteral(double Value) {
  std::string Text = exactNumber(Value);
  return Text + (Text.find_first_of(".e") == std::string::npos ? ".0" : "");
}

} // namespace

std::string boundTest(const EventBound &Bound, const std::string &Value) {
  if (Bound.Min && Bound.Min == Bound.Max)
    return "CHECKDP_EQUAL(" + Value + ", " + realLiteral(*Bound.Min) + ")";
  std::vector<std::string> Tests;
  if (Bound.Min)
    Tests.push_back("(double)" + Value + " >= " + realLiteral(*Bound.Min));
  if (Bound.Max)
    Tests.push_back("(double)" + Value + " <= " + realLiteral(*Bound.Max));
  return Tests.empty() ? "1" : llvm::join(Tests, " && ");
}

StandIns writeStandIns(const VerifyJob &Job,
                       const std::vector<EventBound> &Event, bool IsCXX) {
  StandIns Code;
  Code.AfterSource = writeSamplers(*Job.Spec) + writeAborts(*Job.Annotated) +
                     writeUnmodelled(*Job.Annotated, IsCXX);
  writeReleases(Job, Event, IsCXX, Code);
  return Code;
}

} // namespace checkdp
