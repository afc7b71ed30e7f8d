#include "loop/synthesis/cegis/TestRunner.h"
#include <algorithm>

namespace checkdp {
namespace {

Approximate multipleOf(const CostLimit &Limit) {
  return Limit ? approximate(*Limit) : AnyMultiple;
}

} // namespace

Interpreter &Tryout::runner(size_t Test) {
  while (Runners.size() <= Test)
    Runners.emplace_back(S, Tests[Runners.size()]);
  return Runners[Test];
}

bool Tryout::isTrusted(size_t Test) const {
  return std::find(Distrusted.begin(), Distrusted.end(), Test) ==
         Distrusted.end();
}

std::optional<Tryout::Failure>
Tryout::run(size_t Test, const std::vector<Approximate> &Holes,
            Approximate Multiple) {
  if (!isTrusted(Test))
    return std::nullopt;
  Interpreter &Run = runner(Test);
  Interpreter::Ending End = Run.run(Holes, Multiple);
  Work += Run.work();
  if (End != Interpreter::Failed)
    return std::nullopt;
  return Failure{Test, unsigned(Run.failure().Id)};
}

std::optional<Tryout::Failure>
Tryout::findShortest(const std::vector<HoleValues> &Candidates,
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

std::optional<Tryout::Failure>
Tryout::findAny(const std::vector<Approximate> &Holes, const CostLimit &Limit) {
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

Tryout::Cost Tryout::largestCost(const HoleValues &Holes) {
  std::vector<Approximate> Table = approximate(Holes);
  Cost Largest;
  for (size_t Test = 0; Test < Tests.size(); ++Test) {
    Interpreter &Run = runner(Test);
    Approximate Claim = 0, Most = 0;
    std::optional<unsigned> Site;
    Run.run(Table, AnyMultiple, [&](const Instr &I) {
      Approximate First = Run.values()[I.Operands[0]];
      if (I.Code != Op::Note) {
        Claim = First;
        return true;
      }
      const Note &N = S.Tables.Notes[I.Id];
      if (Approximate Scale = Run.values()[I.Operands.back()];
          N.Kind == Note::Total && Scale > 0 && First / Scale > Most) {
        Most = First / Scale;
        Site = N.Index;
      }
      if (N.Kind == Note::Cost && Claim > 0 && First / Claim > Largest.Multiple)
        Largest = {double(First / Claim), Site};
      return true;
    });
  }
  return Largest;
}

} // namespace checkdp
