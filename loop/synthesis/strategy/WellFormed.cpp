#include "loop/synthesis/strategy/WellFormed.h"
#include "loop/synthesis/cegis/BoundedModelChecker.h"
#include "loop/synthesis/cegis/Interpreter.h"
#include "pass/print/Describe.h"

namespace checkdp {
namespace {

/// "eps = -1, n = 2", for the inputs that an assertion depends on.
std::string describeInputs(const Sketch &S, const TestCase &Test,
                           const Instr &Assertion) {
  std::vector<bool> Matters(S.Code.Values.size());
  for (std::vector<ValueId> Work{Assertion.operand()}; !Work.empty();) {
    ValueId V = Work.back();
    Work.pop_back();
    if (!Matters[V])
      Work.insert(Work.end(), S.Code[V].Operands.begin(),
                  S.Code[V].Operands.end());
    Matters[V] = true;
  }
  std::string Text;
  for (ValueId V = 0; V < S.Code.NumArguments; ++V) {
    const Parameter &P = S.Tables.Parameters[V];
    if (!Matters[V] || P.Kind != Parameter::Value)
      continue;
    constexpr int64_t ShownCells = 3;
    for (const auto &[Index, Value] : Test.Arguments[V])
      if (Index >= 0 && Index < ShownCells)
        Text += (Text.empty() ? "" : ", ") +
                S.M.Inputs[P.Index].Source.at(Index).str() + " = " +
                describe(Value);
  }
  return Text;
}

Diagnostic unsatisfiable(const Model &M) {
  std::string Conditions;
  for (const Annotation &A : M.Spec.Requires)
    Conditions +=
        (Conditions.empty() ? "" : " and ") + ("DP_REQUIRES(" + A.Text + ")");
  if (Conditions.empty())
    return {M.Spec.Privates.front().Where,
            "no two inputs are neighbours, so any claim would hold"};
  return {M.Spec.Requires.front().Where, "no two neighbouring inputs satisfy " +
                                             Conditions +
                                             ", so any claim would hold"};
}

std::optional<Diagnostic>
findNegativeBound(const Sketch &S, const ProofCase &Case,
                  const std::vector<TestCase> &Tests) {
  std::vector<bool> IsUsable(Case.Directions.size());
  for (const TestCase &Test : Tests) {
    Interpreter Run(S, Test);
    Run.run({}, 1, [&](const Instr &I) {
      if (I.Code == Op::Private && Run.values()[I.bound()] >= 0)
        IsUsable[I.Id] = true;
      return I.Code != Op::Claim;
    });
    if (std::find(IsUsable.begin(), IsUsable.end(), false) == IsUsable.end())
      break;
  }
  for (unsigned R = 0; R < Case.Directions.size(); ++R)
    if (const PrivateSpec &Spec = S.M.Spec.Privates[R];
        !IsUsable[R] && checkPreconditions(S, Case, R).Result == Answer::Unsat)
      return Diagnostic{Spec.Where, "the bound '" + Spec.Bound +
                                        "' is always negative, so '" +
                                        Spec.Target + "' cannot move"};
  return std::nullopt;
}

std::optional<Diagnostic> findInvalid(const Sketch &S, const ProofCase &Case,
                                      const std::vector<TestCase> &Tests) {
  // With no distance and no shift the runs agree, and only these can fail.
  HoleValues Holes(S.Holes.size());
  constexpr unsigned Iterations = 3;
  std::optional<TestCase> Found = findFailingTest(
      S, Case, {Holes, Iterations, /*OnlyWellFormedness=*/true});
  // Random tests go further, and usually have rounder numbers.
  std::optional<Diagnostic> Shortest =
      Found ? findInvalidValue(S, *Found, Holes) : std::nullopt;
  for (const TestCase &Test : Tests)
    if (std::optional<Diagnostic> Fault = findInvalidValue(S, Test, Holes);
        Fault &&
        (!Shortest || Fault->Message.size() < Shortest->Message.size()))
      Shortest = Fault;
  return Shortest;
}

} // namespace

std::optional<Diagnostic> findInvalidValue(const Sketch &S,
                                           const TestCase &Test,
                                           const HoleValues &Holes) {
  Interpreter Run(S, Test);
  if (Run.run(approximate(Holes), 1) != Interpreter::Failed)
    return std::nullopt;
  const Obligation &O = S.Tables.Obligations[Run.failure().Id];
  if (!O.isWellFormedness())
    return std::nullopt;
  const Diagnostic &Shown = O.Failure;
  std::string Inputs = describeInputs(S, Test, Run.failure());
  if (Inputs.empty())
    return Shown;
  return Diagnostic{Shown.Where, Shown.Message + ", as when " + Inputs +
                                     "; rule that out with DP_REQUIRES"};
}

std::variant<TestsByCase, Diagnostic>
checkWellFormed(const Sketch &S, const std::vector<ProofCase> &Cases) {
  TestsByCase Tests;
  bool MayBeSatisfiable = false;
  for (const ProofCase &Case : Cases) {
    Tests.push_back(generateTests(S, Case, nullptr));
    if (Tests.back().empty()) {
      PreconditionCheck Check = checkPreconditions(S, Case, std::nullopt);
      if (Check.Result == Answer::Unsat)
        continue;
      if (Check.Witness)
        Tests.back() = generateTests(S, Case, &*Check.Witness);
    }
    MayBeSatisfiable = true;
    std::optional<Diagnostic> Fault = findNegativeBound(S, Case, Tests.back());
    if (!Fault)
      Fault = findInvalid(S, Case, Tests.back());
    if (Fault)
      return *Fault;
  }
  if (!MayBeSatisfiable)
    return unsatisfiable(S.M);
  return Tests;
}

} // namespace checkdp
