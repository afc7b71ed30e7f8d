#include "annotate/report/Trial.h"
#include "annotate/ir/Tidy.h"
#include "loop/result/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FormatVariadic.h"
#include <map>
#include <set>

using llvm::formatv;

namespace checkdp {
namespace {

constexpr int64_t MostCells = 1 << 22;
constexpr unsigned DeepestPointer = 3;
constexpr uint64_t MostPointersInArray = 16;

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

/// A whole number past the range of `long long` needs a type that holds it.
std::string literal(const std::string &Value) {
  if (Value == NullValue)
    return "(void *)0";
  int64_t Signed = 0;
  uint64_t Unsigned = 0;
  if (Value.find_first_of(".eE") != std::string::npos ||
      (llvm::to_integer(Value, Signed, 10) && Signed != INT64_MIN))
    return Value;
  return Value + (llvm::to_integer(Value, Unsigned, 10) ? "ull" : ".0");
}

/// Whether the C expression `Text` is `Root`, or a part of it.
bool startsAt(llvm::StringRef Text, llvm::StringRef Root) {
  Text = Text.ltrim("(*");
  return Text.consume_front(Root) &&
         (Text.empty() || llvm::StringRef("[.-)").contains(Text.front()));
}

class TrialWriter {
public:
  TrialWriter(const VerifyJob &Job, const Counterexample &Example, bool IsCXX)
      : Job(Job), Claim(*Job.Claim), Example(Example), IsCXX(IsCXX) {}

  Trial write(const StandIns &Calls) {
    Written.Cells = cellsNeeded(Example);
    auto Used = reachableFrom({Job.Annotated->getFunction(Claim.Entry)});
    for (const GlobalSpec &G : Job.Spec->Globals)
      if (auto *Variable = Job.Annotated->getNamedGlobal(G.Symbol);
          Used.contains(Variable))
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

  /// The name in the reproducer of an output, or of a cell of the input.
  std::string spell(std::string Text) const {
    if (llvm::StringRef Inner = Text; Inner.consume_front("isnan("))
      return "!!__builtin_isnan(" + spell(Inner.str());
    for (const auto &[Root, Name] : Renamed)
      if (startsAt(Text, Root))
        return Text.replace(Text.find(Root), Root.size(), Name);
    return Text;
  }

  /// Gives memory to each pointer within `Object`.
  void allocateWithin(const std::string &Object, TypeId Id, unsigned Depth) {
    const TypeSpec &T = type(Id);
    if (T.Kind == TypeSpec::Pointer && !T.IsReference &&
        Depth < DeepestPointer && type(T.Element).Size) {
      allocate(Object);
      allocateWithin(Object + "[0]", T.Element, Depth + 1);
    }
    if (T.Kind == TypeSpec::Array && T.Count <= MostPointersInArray)
      for (uint64_t I = 0; I < T.Count; ++I)
        allocateWithin(formatv("{0}[{1}]", Object, I), T.Element, Depth);
    for (const FieldSpec &F : T.Fields)
      allocateWithin(F.Name.empty() ? Object : Object + "." + F.Name, F.Type,
                     Depth);
  }

  void allocate(const std::string &Pointer) {
    line("CHECKDP_ALLOCATE(" + Pointer + ");");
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
    bool IsStream = llvm::is_contained({"stdin", "stdout", "stderr"}, G.Name);
    if (IsStream || (Variable.isConstant() && !Variable.isDeclaration()))
      return;
    std::string Own = "checkdp_global_" + std::to_string(NumGlobals++);
    if (Variable.isDeclaration())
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
      Renamed.emplace_back(G.Name, Own);
    }
    std::string Name = spell(G.Name);
    std::string Storage = Variable.isDeclaration() ? Own : Name;
    line((IsListed ? "CHECKDP_CLEAR(" : "CHECKDP_RESTORE(") + Storage + ");");
    if (!Variable.hasInitializer() ||
        Variable.getInitializer()->isNullValue() || IsListed)
      allocateWithin(Name, G.Type, 0);
  }

  void declareParameter(size_t Index, const VariableSpec &Parameter) {
    std::string Name = Parameter.Name;
    bool HidesFunction = Name == Claim.Function;
    if (Name.empty() || (IsCXX && Name == "this") || HidesFunction) {
      Name = "checkdp_parameter_" + std::to_string(Index);
      if (!Parameter.Name.empty())
        Renamed.emplace_back(Parameter.Name, Name);
    }
    Arguments.push_back(Name);
    const TypeSpec &T = type(Parameter.Type);
    TypeId Object = T.IsReference ? T.Element : Parameter.Type;
    line(formatv("CHECKDP_DECLARE({0}, {1});", Name, type(Object).Spelling));
    allocateWithin(Name, Object, 0);
  }

  /// Pointers past element 0 are given memory only when the input goes
  /// through them.
  void allocateAlong(const Place &Cell) {
    Place Prefix{Cell.Kind, Cell.Root};
    bool IsPastFirst = false;
    for (const PathStep &S : Cell.Steps) {
      if (IsPastFirst && S.Kind == PathStep::Pointee &&
          Allocated.insert(Prefix.str()).second)
        allocate(spell(Prefix.str()));
      IsPastFirst |= S.Kind == PathStep::Index && S.Number != 0;
      Prefix.Steps.push_back(S);
    }
  }

  /// Each cell once, with both its values.
  void assignInputs(bool OfParameters) {
    std::vector<Place> Order;
    std::map<std::string, std::pair<std::string, std::string>> Values;
    auto Collect = [&](const std::vector<Assignment> &Input, auto Side) {
      for (const auto &[Cell, Value] : Input) {
        if ((Cell.Kind == Place::Parameter) != OfParameters)
          continue;
        allocateAlong(Cell);
        auto [Entry, IsNew] = Values.try_emplace(Cell.str(), "0", "0");
        if (IsNew)
          Order.push_back(Cell);
        Entry->second.*Side = literal(Value);
      }
    };
    Collect(Example.Input, &decltype(Values)::mapped_type::first);
    Collect(Example.Neighbour, &decltype(Values)::mapped_type::second);
    for (const Place &Cell : Order) {
      const auto &[First, Second] = Values[Cell.str()];
      if (First != "0" || Second != "0")
        assign(Cell, First == Second
                         ? First
                         : "checkdp_neighbour ? " + Second + " : " + First);
    }
  }

  bool mayBeBitField(const Place &Cell) const {
    return !Cell.Steps.empty() &&
           llvm::any_of(Job.Spec->Types, [&](const TypeSpec &T) {
             return llvm::any_of(T.Fields, [&](const FieldSpec &F) {
               return F.Width && F.Name == Cell.Steps.back().Name;
             });
           });
  }

  /// A bit-field has no address, so it is set in a copy of its record.
  void assign(Place Cell, const std::string &Value) {
    if (!mayBeBitField(Cell))
      return line(formatv("CHECKDP_SET({0}, {1});", spell(Cell.str()), Value));
    std::string Field = "checkdp_record." + Cell.Steps.back().Name;
    Cell.Steps.pop_back();
    line(formatv("{{ {0} checkdp_record = {1}; {2} = (__typeof__({3}))({4}); "
                 "__builtin_memcpy((void *)&{1}, &checkdp_record, "
                 "sizeof checkdp_record); }",
                 IsCXX ? "auto" : "__auto_type", spell(Cell.str()), Field,
                 IsCXX ? Field : "0LL", Value));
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
      else if (Aborted && startsAt(Bound.Output, "return"))
        return "0";
      else if (!asCallArgument(Bound.Output))
        Tests.push_back(boundTest(Bound, spell(Bound.Output)));
    }
    llvm::append_range(Tests, Calls.CallTests);
    if (!AllowsOutcome || Tests.empty())
      return AllowsOutcome ? "1" : "0";
    return llvm::join(Tests, " &&\n         ");
  }

  void callAndTest(const StandIns &Calls) {
    Renamed.emplace_back("return", "checkdp_result");
    line("if (setjmp(checkdp_jump))");
    line("  return " + eventTest(Calls, /*Aborted=*/true) + ";");
    if (type(Claim.Result).Kind == TypeSpec::Void)
      line(call() + ";");
    else
      line((IsCXX ? "auto &&" : "__auto_type ") +
           ("checkdp_result = " + call()) + ";");
    line("return " + eventTest(Calls, /*Aborted=*/false) + ";");
  }

  const VerifyJob &Job;
  const ClaimSpec &Claim;
  const Counterexample &Example;
  bool IsCXX;
  Trial Written;
  std::string Body;
  std::vector<std::string> Arguments;
  std::vector<std::pair<std::string, std::string>> Renamed;
  std::set<std::string> Allocated;
  unsigned NumGlobals = 0;
};

} // namespace

Trial writeTrial(const VerifyJob &Job, const Counterexample &Example,
                 const StandIns &Calls, bool IsCXX) {
  return TrialWriter(Job, Example, IsCXX).write(Calls);
}

} // namespace checkdp
