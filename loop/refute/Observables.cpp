#include "loop/refute/Observables.h"
#include <algorithm>
#include <map>

namespace checkdp::refute {

using namespace exact;

namespace {

void addCells(const Model &M, const SymbolicRun &R, Observable What, Expr Value,
              std::vector<Observable> &All) {
  std::optional<unsigned> Existing = M.Outputs[What.Id].Existing;
  double Most =
      Existing ? R.Exprs.rangeOf(R.Outputs[*Existing]).High : HUGE_VAL;
  if (Value.kind() != Expr::Array) {
    if (Most > 0)
      All.push_back(What);
    return;
  }
  int64_t Count = R.informativeCells(Value, M);
  // One cell stands for all those that were filled at once.
  if (!R.Arrays[Value.index()].Origin && Count == 0)
    Count = 1;
  for (What.Cell = 0; What.Cell < Count && double(What.Cell) < Most;
       ++What.Cell)
    All.push_back(What);
}

} // namespace

std::vector<Observable> observablesOf(const Model &M, const SymbolicRun &R) {
  std::vector<Observable> All;
  if (R.Aborts != 0)
    All.push_back({Observable::Abort});
  for (unsigned Id = 0; Id < R.Outputs.size(); ++Id)
    if (R.Outputs[Id] != Expr() && M.Outputs[Id].IsObservable)
      addCells(M, R, {Observable::Output, Id}, R.Outputs[Id], All);
  // The fewest and the most calls of each callee so far.
  std::map<unsigned, std::pair<unsigned, unsigned>> Counts;
  for (const SymbolicRun::Call &Call : R.Calls) {
    if (!M.Releases[Call.Site].IsObservable)
      continue;
    unsigned Callee = calleeOf(M, Call.Site);
    auto &[Fewest, Most] = Counts[Callee];
    const auto &Operands = M.Releases[Call.Site].Operands;
    for (unsigned Count = Fewest; Count <= Most; ++Count) {
      if (!showsItself(M.Releases[Call.Site]))
        All.push_back({Observable::Call, Callee, Count});
      for (const ReleaseSite::Operand &One : Operands)
        if (One.IsObservable)
          All.push_back({One.IsString ? Observable::Text : Observable::Argument,
                         Callee, Count, One.Argument, One.Cell});
    }
    Fewest += Call.When == 1 ? 1 : 0;
    ++Most;
  }
  std::ranges::sort(All);
  All.erase(std::unique(All.begin(), All.end()), All.end());
  return All;
}

bool showsItself(const ReleaseSite &Site) {
  return std::ranges::any_of(Site.Operands, [](const auto &One) {
    return One.IsObservable && One.HiddenBy.empty();
  });
}

bool hasObservables(const Mechanism &Of) {
  return std::ranges::any_of(Of.M.Outputs, &Output::IsObservable) ||
         std::ranges::any_of(Of.M.Releases, &ReleaseSite::IsObservable) ||
         std::ranges::count(Of.Code.Values, Op::Abort, &Instr::Code) != 0;
}

} // namespace checkdp::refute
