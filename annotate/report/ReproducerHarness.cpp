#include "annotate/report/ReproducerHarness.h"
#include "annotate/frontend/ir/Reachable.h"
#include "annotate/report/Objects.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormatVariadic.h"
#include <map>

using llvm::formatv;

namespace checkdp {
namespace {

constexpr int64_t MostCells = 1 << 22;

/// Any integer of the input may be the length of an array that is written.
int64_t cellsNeeded(const Counterexample &C) {
  int64_t Most = 0;
  auto See = [&](int64_t Count) {
    Most = Count < MostCells ? std::max(Most, Count) : Most;
  };
  for (const auto &[Cell, Value] :
       llvm::concat<const Assignment>(C.Input, C.Neighbour)) {
    if (int64_t Whole = 0; llvm::to_integer(Value, Whole, 10))
      See(Whole);
    for (const PathStep &S : Cell.Steps)
      See(S.Number);
  }
  for (const EventBound &Bound : C.Event)
    for (llvm::StringRef Part : llvm::split(Bound.Output, '['))
      if (int64_t Index = 0; !Part.consumeInteger(10, Index))
        See(Index);
  return 2 * Most + 256;
}

/// Whether it is the compiler's or the standard library's, and not the user's.
bool isSystemGlobal(const GlobalSpec &G) {
  auto IsInName = [](char C) {
    return llvm::isAlnum(C) || C == '_' || C == ':' || C == '$' ||
           !llvm::isASCII(C);
  };
  return llvm::is_contained({"stdin", "stdout", "stderr", "__dso_handle",
                             "__libc_single_threaded"},
                            G.Name) ||
         G.Name.starts_with("std::") ||
         (!G.IsStaticLocal && !llvm::all_of(G.Name, IsInName));
}

class HarnessWriter {
public:
  HarnessWriter(const VerifyJob &Job, const Counterexample &Example, bool IsCXX)
      : Job(Job), Claim(*Job.Claim), Example(Example), IsCXX(IsCXX),
        Objects(*Job.Spec, IsCXX, Body) {}

  ReproducerHarness write(const StandIns &Calls) {
    Written.Cells = cellsNeeded(Example);
    if (IsCXX)
      line("checkdp_destroy_all();");
    auto Used = reachableFrom({Job.Annotated->getFunction(Claim.Entry)});
    for (const GlobalSpec &G : Job.Spec->Globals)
      if (auto *Variable = Job.Annotated->getNamedGlobal(G.Symbol);
          Used.contains(Variable) && !isSystemGlobal(G))
        prepareGlobal(G, *Variable);
    // Globals come first, because a parameter may hide one.
    assignInputs(/*OfParameters=*/false);
    for (auto [Index, Parameter] : llvm::enumerate(Claim.Parameters))
      declareParameter(Index, Parameter);
    assignInputs(/*OfParameters=*/true);
    if (Calls.NumReleases)
      line("__builtin_memset(checkdp_calls, checkdp_met = 0, "
           "sizeof checkdp_calls);");
    callAndTest(Calls);
    Written.Code +=
        "\nstatic int checkdp_trial(int checkdp_neighbour) {\n" + Body + "}\n";
    return Written;
  }

private:
  const TypeSpec &type(TypeId Id) const { return Job.Spec->Types[Id]; }

  void line(const std::string &Statement) { Body += "  " + Statement + "\n"; }

  /// The place with the name that its root has in the reproducer.
  Place renamed(Place Cell) const {
    if (Cell.Kind == Place::Result)
      Cell.Root = "checkdp_result";
    else if (auto Own = Roots.find({Cell.Kind == Place::Parameter, Cell.Root});
             Own != Roots.end())
      Cell.Root = Own->second.Name;
    return Cell;
  }

  /// A global that the counterexample lists starts from zero, and any other
  /// from the value that it had before the first run.
  void prepareGlobal(const GlobalSpec &G,
                     const llvm::GlobalVariable &Variable) {
    bool IsListed = llvm::any_of(
        llvm::concat<const Assignment>(Example.Input, Example.Neighbour),
        [&](const Assignment &A) {
          return A.Cell.Kind != Place::Parameter && A.Cell.Root == G.Name;
        });
    const TypeSpec &T = type(G.Type);
    if (Variable.isConstant() && !Variable.isDeclaration())
      return;
    unsigned Index = Roots.size();
    std::string Own = "checkdp_global_" + std::to_string(Index);
    // The IR only declares one that start-up code constructs.
    bool IsConstructed = Objects.holdsLibraryObject(G.Type);
    if (Variable.isDeclaration() && !IsConstructed)
      Written.Code += formatv(
          "__attribute__((weak, aligned(16))) char {0}[{1}] __asm__({2});\n",
          Own, T.Size ? T.Size : type(T.Element).Size * Written.Cells,
          quoteString(G.Symbol));
    if (G.IsStaticLocal) {
      Written.UsesStaticLocals = true;
      Written.Code += formatv("__asm__({0});\nextern __typeof__({1}) {2} "
                              "__attribute__((visibility(\"hidden\")));\n",
                              quoteString(".set " + Own + ", " + G.Symbol),
                              T.Spelling, Own);
    }
    std::string Name = G.IsStaticLocal ? Own : G.Name;
    Roots[{false, G.Name}] = {Name, G.Type};
    if (IsConstructed)
      return line(
          formatv("checkdp_restore<{0}>({1}, CHECKDP_BEST);", Index, Name));
    std::string Storage = Variable.isDeclaration() ? Own : Name;
    line((IsListed ? "CHECKDP_CLEAR(" : "CHECKDP_RESTORE(") + Storage + ");");
    if (!Variable.hasInitializer() ||
        Variable.getInitializer()->isNullValue() || IsListed)
      Objects.prepare(Name, G.Type);
  }

  void declareParameter(size_t Index, const VariableSpec &Parameter) {
    std::string Name = Parameter.Name;
    if (Name.empty() || (IsCXX && Name == "this") ||
        Name == Claim.Function.substr(0, Claim.Function.find('<')))
      Name = "checkdp_parameter_" + std::to_string(Index);
    Roots[{true, Parameter.Name}] = {Name, Parameter.Type};
    const TypeSpec &T = type(Parameter.Type);
    TypeId Object = T.IsReference ? T.Element : Parameter.Type;
    line(formatv("CHECKDP_DECLARE({0}, {1});", Name, type(Object).Spelling));
    Objects.prepare(Name, Object);
    // The parameter may take only an rvalue, or be of a type without copies.
    bool IsMoved = T.Spelling.ends_with("&&") ||
                   Objects.holdsLibraryObject(Parameter.Type);
    Arguments.push_back(IsMoved ? "std::move(" + Name + ")" : Name);
  }

  /// Each cell once, with both its values.
  void assignInputs(bool OfParameters) {
    std::vector<InputCell> Cells;
    std::map<std::string, size_t> Positions;
    auto Collect = [&](const std::vector<Assignment> &Input, auto Side) {
      for (const auto &[Cell, Value] : Input) {
        auto Root = Roots.find({OfParameters, Cell.Root});
        if ((Cell.Kind == Place::Parameter) != OfParameters ||
            Root == Roots.end())
          continue;
        auto [At, IsNew] = Positions.try_emplace(Cell.str(), Cells.size());
        if (IsNew)
          Cells.push_back({renamed(Cell), Root->second.Type});
        Cells[At->second].*Side = Value;
      }
    };
    Collect(Example.Input, &InputCell::First);
    Collect(Example.Neighbour, &InputCell::Second);
    Objects.assign(Cells);
  }

  std::string call() const {
    llvm::ArrayRef<std::string> Passed = Arguments;
    std::string Callee = Claim.Function;
    constexpr std::string_view Unnamed = "(anonymous namespace)::";
    for (size_t At = 0; (At = Callee.find(Unnamed)) != std::string::npos;)
      Callee.erase(At, Unnamed.size());
    if (IsCXX && !Passed.empty() && Claim.Parameters[0].Name == "this") {
      Callee = Passed.front() + "->" + Callee;
      Passed = Passed.drop_front();
    }
    return Callee + "(" + llvm::join(Passed, ", ") + ")";
  }

  /// The event's test after a run that returned, or after one that aborted.
  std::string eventTest(const StandIns &Calls, bool Aborted) const {
    std::vector<std::string> Tests;
    bool AllowsOutcome = !Aborted;
    for (const EventBound &Bound : Example.Event) {
      if (Bound.Output == "abort")
        AllowsOutcome = Bound.Min.value_or(0) <= int(Aborted) &&
                        int(Aborted) <= Bound.Max.value_or(1);
      if (!Bound.Cell)
        continue;
      if (Aborted && Bound.Cell->Kind == Place::Result)
        return "0";
      Place Cell = renamed(*Bound.Cell);
      llvm::append_range(Tests, existenceOf(Cell));
      Tests.push_back(boundTest(Bound, spell(Cell)));
    }
    llvm::append_range(Tests, Calls.CallTests);
    if (!AllowsOutcome || Tests.empty())
      return AllowsOutcome ? "1" : "0";
    return llvm::join(Tests, " &&\n         ");
  }

  void callAndTest(const StandIns &Calls) {
    std::string AfterAbort =
        "  return " + eventTest(Calls, /*Aborted=*/true) + ";";
    line("if (setjmp(checkdp_jump))");
    line(AfterAbort);
    if (IsCXX)
      line("try {");
    if (type(Claim.Result).Kind == TypeSpec::Void)
      line(call() + ";");
    else
      line((IsCXX ? "auto &&" : "__auto_type ") +
           ("checkdp_result = " + call()) + ";");
    line("return " + eventTest(Calls, /*Aborted=*/false) + ";");
    if (!IsCXX)
      return;
    line("} catch (...) { /* An exception that leaves the function is an "
         "abort. */");
    line(AfterAbort);
    line("}");
  }

  struct RootObject {
    std::string Name; ///< In the reproducer.
    TypeId Type = 0;
  };

  const VerifyJob &Job;
  const ClaimSpec &Claim;
  const Counterexample &Example;
  bool IsCXX;
  ReproducerHarness Written;
  std::string Body;
  ObjectWriter Objects;
  std::vector<std::string> Arguments;
  /// By whether it is a parameter, and by its name in the source.
  std::map<std::pair<bool, std::string>, RootObject> Roots;
};

} // namespace

ReproducerHarness writeHarness(const VerifyJob &Job,
                               const Counterexample &Example,
                               const StandIns &Calls, bool IsCXX) {
  return HarnessWriter(Job, Example, IsCXX).write(Calls);
}

} // namespace checkdp
