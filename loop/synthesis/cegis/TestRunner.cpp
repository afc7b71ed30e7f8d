#include "loop/synthesis/cegis/TestRunner.h"
#include "loop/synthesis/cegis/Tests.h"
#include "pass/print/Trace.h"
#include <algorithm>

namespace checkdp {
namespace {

Approximate multipleOf(const CostLimit &Limit) {
  return Limit ? approximate(*Limit) : AnyMultiple;
}

} // namespace

Interpreter &TestRunner::runner(size_t Test) {
  while (Runners.size() <= Test)
    Runners.emplace_back(S, Tests[Runners.size()]);
  return Runners[Test];
}

bool TestRunner::isTrusted(size_t Test) const {
  return std::find(Distrusted.begin(), Distrusted.end(), Test) ==
         Distrusted.end();
}

std::optional<TestRunner::Failure>
TestRunner::run(size_t Test, const std::vector<Approximate> &Holes,
                Approximate Multiple) {
  if (!isTrusted(Test))
    return std::nullopt;
  Interpreter &Run = runner(Test);
  Interpreter::Ending End = Run.run(Holes, Multiple);
  Work += Run.work();
  if (End != Interpreter::Failed)
    return std::nullopt;
  if (IsTracing && Traced.insert(Test).second)
    trace("test", [&](llvm::raw_ostream &OS) {
      const Diagnostic &Why = S.Tables.Obligations[Run.failure().Id].Failure;
      OS << describeTest(S, Tests[Test]) << "; on it, " << Why.Message
         << " (line " << Why.Where.Line << ")";
    });
  return Failure{Test, unsigned(Run.failure().Id)};
}

std::optional<TestRunner::Failure>
TestRunner::findShortest(const std::vector<HoleValues> &Candidates,
                         const CostLimit &Limit) {
  std::vector<std::vector<Approximate>> Tables;
  Tables.reserve(Candidates.size());
  for (const HoleValues &Holes : Candidates)
    Tables.push_back(approximate(Holes));
  std::optional<Failure> Found;
  for (size_t Test = 0; Test < Tests.size() && !Found; ++Test)
    for (const std::vector<Approximate> &Holes : Tables) {
      Found = run(Test, Holes, multipleOf(Limit));
      if (!Found)
        break;
    }
  return Found;
}

std::optional<TestRunner::Failure>
TestRunner::findAny(const std::vector<Approximate> &Holes,
                    const CostLimit &Limit) {
  while (Order.size() < Tests.size())
    Order.push_back(Order.size());
  Approximate Multiple = multipleOf(Limit);
  for (auto It = Order.begin(); It != Order.end(); ++It)
    if (std::optional<Failure> Found = run(*It, Holes, Multiple)) {
      std::rotate(Order.begin(), It, It + 1);
      return Found;
    }
  return std::nullopt;
}

TestRunner::Cost TestRunner::largestCost(const HoleValues &Holes) {
  std::vector<Approximate> Table = approximate(Holes);
  Cost Largest;
  for (size_t Test = 0; Test < Tests.size(); ++Test) {
    Interpreter &Run = runner(Test);
    Approximate Claim = 0, Most = 0;
    std::optional<unsigned> Site;
    Run.run(Table, AnyMultiple, [&](const Instr &I) {
      if (I.Code == Op::Claim)
        Claim = Run.values()[I.operand()];
      if (I.Code != Op::Note)
        return true;
      const Note &N = S.Tables.Notes[I.Id];
      auto The = [&](Role Wanted) {
        return Run.values()[N.operand(I, Wanted)];
      };
      if (N.Kind == Note::Total && The(Role::Scale) > 0 &&
          The(Role::Sum) / The(Role::Scale) > Most) {
        Most = The(Role::Sum) / The(Role::Scale);
        Site = N.Index;
      }
      if (N.Kind == Note::Cost && Claim > 0 &&
          The(Role::Sum) / Claim > Largest.Multiple)
        Largest = {double(The(Role::Sum) / Claim), Site};
      return true;
    });
  }
  return Largest;
}

} // namespace checkdp
