// Records what the instrumented functions say about a run on an input and a run
// on its neighbour.

#include "loop/synthesis/cegis/Interpreter.h"
#include "loop/synthesis/cegis/Tests.h"
#include "pass/templates/Levels.h"
#include "tests/tools/Probe.h"
#include <random>
#include <set>

namespace json = llvm::json;

namespace checkdp {
namespace {

constexpr size_t TracesPerLevel = 4, TriesPerLevel = 60;
constexpr int64_t ShownCells = 28;

/// Whether a harness can reach it without following a stored pointer.
bool isPlain(const Place &P) {
  size_t Subscripts = 0;
  for (const PathStep &Step : P.Steps) {
    bool IsOpen = Step.Kind == PathStep::Each && Step.Number == 0;
    bool IsOnParameter = P.Kind == Place::Parameter && &Step == P.Steps.data();
    if (Step.Kind == PathStep::NaNTest ||
        ((IsOpen || Step.Kind == PathStep::Pointee) && !IsOnParameter))
      return false;
    Subscripts += Step.Kind == PathStep::Each;
  }
  return P.Kind != Place::StaticLocal && Subscripts <= 1;
}

int64_t cellsOf(const Place &P) {
  if (!P.isColumn())
    return 1;
  return P.extent() ? std::min(P.extent(), ShownCells) : ShownCells;
}

json::Value toJSON(Place P) {
  if (P.Kind == Place::Result)
    P.Root = "native_result";
  return json::Object{{"cell", P.str("native_index")},
                      {"shown", cellsOf(P)},
                      {"extent", P.isColumn() ? P.extent() : 1}};
}

json::Array toJSON(const Valuation &Inputs) {
  json::Array List;
  for (size_t I = 0; I < Inputs.size(); ++I)
    for (const auto &[Index, Value] : Inputs[I])
      List.push_back(json::Array{I, Index, nearestDouble(Value)});
  return List;
}

class Tracer {
public:
  explicit Tracer(const Model &M) : M(M) {}

  void trace(const Sketch &S) {
    ProofCase Case;
    for (const PrivateSpec &Private : M.Spec.Privates)
      Case.Directions.push_back(Private.Kind->HasDirection ? 2 * below(2) - 1
                                                           : 0);
    std::vector<TestCase> Tests = generateTests(S, Case, nullptr);
    size_t Enough = Traces.size() + TracesPerLevel;
    for (size_t Try = 0;
         Try < TriesPerLevel && Traces.size() < Enough && !Tests.empty(); ++Try)
      record(S, withoutTies(S, Tests[below(int(Tests.size()))]), holesFor(S));
    for (const SiteHoles &Site : S.Sites)
      Drawn.emplace(Site.Site);
  }

  json::Array sites() const {
    json::Array List;
    for (unsigned I = 0; I < M.Sites.size(); ++I)
      List.push_back(
          json::Object{{"line", M.Sites[I].Where.Line},
                       {"noise", std::string(M.Sites[I].Noise->Name)},
                       {"drawn", llvm::is_contained(Drawn, I)}});
    return List;
  }

  json::Array Traces;

private:
  int below(int Limit) { return int(Random() % unsigned(Limit)); }

  /// Native code rounds, and so may break a tie either way.
  TestCase withoutTies(const Sketch &S, TestCase Test) {
    for (ValueId V = 0; V < S.Code.NumArguments; ++V)
      if (const Parameter &P = S.Tables.Parameters[V];
          P.Kind == Parameter::Samples && !M.Sites[P.Index].Noise->isWhole())
        for (auto &[Index, Sample] : Test.Arguments[V])
          Sample += Rational(1 + below(1 << 16)) / (1 << 20);
    return Test;
  }

  /// They never switch to the shadow run.
  HoleValues holesFor(const Sketch &S) {
    HoleValues Holes = guessedHoles(S);
    for (const SiteHoles &Site : S.Sites)
      for (const std::vector<unsigned> &Leaf : Site.leaves())
        for (size_t I = 0; I < Leaf.size(); ++I)
          if (I >= Site.Terms.size())
            Holes[Leaf[I]] = 0;
          else if (below(3) == 0)
            Holes[Leaf[I]] =
                S.Holes[Leaf[I]].Kind == Hole::Choice ? below(2) : below(3) - 1;
    return Holes;
  }

  /// A run that reads an unset value has no native run to agree with. The
  /// serial number chooses those values.
  void record(const Sketch &S, TestCase Test, const HoleValues &Holes) {
    constexpr int OtherUnsetValues = 7;
    json::Value Trace = observe(S, Test, Holes);
    for (int Other = 0; Other < OtherUnsetValues && Trace != nullptr; ++Other) {
      Test.Serial = 100000 + Other;
      if (observe(S, Test, Holes) != Trace)
        return;
    }
    if (Trace != nullptr)
      Traces.push_back(std::move(Trace));
  }

  /// Null if the two runs part ways.
  json::Value observe(const Sketch &S, const TestCase &Test,
                      const HoleValues &Holes) const {
    Interpreter Run(S, Test);
    json::Array Draws, Outputs;
    bool LooksAlike = true;
    double Cost = 0;
    Run.Tolerates = [&](const Instr &I) {
      if (I.Code != Op::Assert)
        return false;
      Obligation::KindType Kind = S.Tables.Obligations[I.Id].Kind;
      LooksAlike &= Kind != Obligation::SameOutput;
      return llvm::is_contained(
          {Obligation::SameOutput, Obligation::Budget, Obligation::Injective},
          Kind);
    };
    auto Observe = [&](const Instr &I) {
      if (I.Code != Op::Note)
        return true;
      const Note &N = S.Tables.Notes[I.Id];
      auto The = [&](Role Wanted, int64_t Index = 0) {
        ValueId V = N.operand(I, Wanted);
        return double(isArray(S.Code[V].Type)
                          ? Run.read(Run.values()[V], Approximate(Index))
                          : Run.values()[V]);
      };
      if (N.Kind == Note::Cost)
        Cost = The(Role::Sum);
      if (N.Kind == Note::Draw && The(Role::Guard) != 0)
        Draws.push_back(
            json::Array{N.Index, The(Role::Original), The(Role::Other)});
      if (N.Kind == Note::Release && The(Role::Guard) != 0)
        for (int64_t K = 0; K < cellsOf(M.Outputs[N.Index].Target); ++K)
          Outputs.push_back(
              json::Array{The(Role::Original, K), The(Role::Other, K)});
      return true;
    };
    if (Run.run(approximate(Holes), 1, Observe) != Interpreter::Passed)
      return nullptr;
    Neighbours Pair = neighboursOf(S, Test);
    return json::Object{
        {"inputs", json::Array{toJSON(Pair.First), toJSON(Pair.Second)}},
        {"draws", std::move(Draws)},
        {"outputs", std::move(Outputs)},
        {"alike", LooksAlike},
        {"cost", Cost}};
  }

  const Model &M;
  std::mt19937 Random;
  std::set<unsigned> Drawn;
};

} // namespace

json::Value traceRuns(const Model &M, const ModuleSpec &Spec) {
  json::Array Parameters, Inputs, Outputs;
  for (const VariableSpec &V : M.Spec.Parameters) {
    const TypeSpec &Type = Spec.Types[V.Type];
    Parameters.push_back(
        json::Object{{"name", V.Name},
                     {"type", Type.Spelling},
                     {"pointer", Type.Kind == TypeSpec::Pointer}});
  }
  for (const Input &In : M.Inputs) {
    if (In.IsNullFlag || !isPlain(In.Source))
      return nullptr;
    Inputs.push_back(toJSON(In.Source));
  }
  for (const Output &Out : M.Outputs) {
    // A pointer is no number that a harness could print.
    if (!Out.IsObservable || !isPlain(Out.Target))
      return nullptr;
    Outputs.push_back(toJSON(Out.Target));
  }
  FlatModel Source(M);
  if (findPrivateSpecification(Source))
    return nullptr;
  Tracer Runs(M);
  TemplateLadder Ladder(Source);
  while (std::optional<GeneratedTemplates> Next =
             Ladder.next(/*AllowsFractions=*/false))
    Runs.trace(Sketch(Source, *Next));
  return json::Object{
      {"function", M.Spec.Function},
      {"returns", Spec.Types[M.Spec.Result].Kind != TypeSpec::Void},
      {"parameters", std::move(Parameters)},
      {"inputs", std::move(Inputs)},
      {"outputs", std::move(Outputs)},
      {"sites", Runs.sites()},
      {"traces", std::move(Runs.Traces)}};
}

} // namespace checkdp
