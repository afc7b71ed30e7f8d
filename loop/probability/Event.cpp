// Finds observables in a run, and names them.

#include "loop/probability/Event.h"
#include <algorithm>
#include <cassert>
#include <set>

namespace checkdp::exact {
namespace {

bool shareName(const ReleaseSite &A, const ReleaseSite &B) {
  return A.IsObservable == B.IsObservable && A.Callee == B.Callee;
}

/// Makes `Any` be `First` wherever that is seen.
void prefer(ExprPool &G, const Observation &First, Observation &Any) {
  if (First.IsSeen == 0)
    return;
  Any.Value = Any.IsSeen == 0 ? First.Value
                              : G.select(First.IsSeen, First.Value, Any.Value);
  Any.IsSeen = G.either(First.IsSeen, Any.IsSeen);
}

bool carries(const ReleaseSite::Operand &One, const Observable &What) {
  return One.IsObservable && One.Argument == What.Position &&
         One.IsString == (What.Kind == Observable::Text) &&
         One.Cell == What.Cell;
}

/// What a call shows of `What`.
Observation shownBy(const Model &M, SymbolicRun &R,
                    const SymbolicRun::Call &Call, const Observable &What) {
  if (What.Kind == Observable::Call)
    return {1, 1};
  Observation Shown;
  const auto &Operands = M.Releases[Call.Site].Operands;
  for (size_t K = Operands.size(); K-- > 0;) {
    const ReleaseSite::Operand &One = Operands[K];
    if (carries(One, What))
      prefer(R.Exprs, {isShown(R, Call, One), Call.Operands[K]}, Shown);
  }
  return Shown;
}

Observation observeCall(const Model &M, SymbolicRun &R,
                        const Observable &What) {
  assert(M.Releases[What.Id].IsObservable && "no event may mention this call");
  ExprPool &G = R.Exprs;
  std::vector<Observation> Candidates;
  Expr Earlier = 0;
  for (const SymbolicRun::Call &Call : R.Calls) {
    if (!shareName(M.Releases[Call.Site], M.Releases[What.Id]))
      continue;
    Expr IsThisOne =
        G.both(G.equal(Earlier, static_cast<int>(What.Occurrence)), Call.When);
    if (IsThisOne != 0) {
      auto [IsSeen, Value] = shownBy(M, R, Call, What);
      Candidates.push_back({G.both(IsThisOne, IsSeen), Value});
    }
    Earlier = G.add(Earlier, Call.When);
  }
  Observation Any;
  for (size_t I = Candidates.size(); I-- > 0;)
    prefer(G, Candidates[I], Any);
  return Any;
}

/// Adds where the sites that may make the call in `R` keep the number.
void addLayouts(const Model &M, const SymbolicRun &R, const Observable &What,
                std::set<std::pair<std::string, int64_t>> &Layouts) {
  unsigned Fewest = 0, Most = 0;
  for (const SymbolicRun::Call &Call : R.Calls) {
    if (!shareName(M.Releases[Call.Site], M.Releases[What.Id]))
      continue;
    for (const ReleaseSite::Operand &One : M.Releases[Call.Site].Operands)
      if (Fewest <= What.Occurrence && What.Occurrence <= Most &&
          carries(One, What))
        Layouts.emplace(One.Type, One.Offset);
    Fewest += Call.When == 1 ? 1 : 0;
    ++Most;
  }
}

} // namespace

unsigned calleeOf(const Model &M, unsigned Site) {
  unsigned First = 0;
  while (!shareName(M.Releases[First], M.Releases[Site]))
    ++First;
  return First;
}

Expr exists(const Model &M, SymbolicRun &R, unsigned Output, int64_t Cell) {
  std::optional<unsigned> Existing = M.Outputs[Output].Existing;
  if (!Existing)
    return 1;
  Expr Count = R.Outputs[*Existing];
  assert(Count != Expr() && Count.kind() != Expr::Array &&
         "one number counts the cells of an output");
  return R.Exprs.both(
      exists(M, R, *Existing, 0),
      R.Exprs.less({Expr::Small, std::max<int64_t>(Cell, 0)}, Count));
}

Expr isShown(SymbolicRun &R, const SymbolicRun::Call &Call,
             const ReleaseSite::Operand &One) {
  Expr IsShown = 1;
  for (unsigned Flag : One.HiddenBy)
    IsShown = R.Exprs.both(IsShown, R.Exprs.equal(Call.Operands[Flag], 0));
  return IsShown;
}

Observation observe(const Model &M, SymbolicRun &R, const Observable &What) {
  if (What.Kind == Observable::Abort)
    return {1, R.Aborts};
  if (What.isOfCall())
    return observeCall(M, R, What);
  Expr Value = R.Outputs[What.Id];
  if (Value == Expr())
    return {};
  auto At = [&](Expr Whole) {
    return What.Cell >= 0 ? R.cellOf(Whole, What.Cell) : Whole;
  };
  Expr Exists = exists(M, R, What.Id, What.Cell);
  Expr IsSeen = R.Exprs.both(R.Exprs.negation(R.Aborts), Exists);
  if (std::optional<unsigned> Flag = M.Outputs[What.Id].NaNFlag)
    IsSeen = R.Exprs.both(IsSeen, R.Exprs.equal(At(R.Outputs[*Flag]), 0));
  // What lies in a cell that does not exist may be unset.
  return {IsSeen, R.Exprs.select(Exists, At(Value), 0)};
}

std::string nameOf(const Model &M, const Observable &What) {
  if (What.Kind == Observable::Abort)
    return "abort";
  if (What.Kind == Observable::Output)
    return M.Outputs[What.Id].Target.at(What.Cell).str();
  std::string Name =
      M.Releases[What.Id].Callee + "(" + std::to_string(What.Occurrence) + ")";
  if (What.Kind != Observable::Call)
    Name += "." + std::to_string(What.Position);
  return What.Cell < 0 ? Name : Name + "[" + std::to_string(What.Cell) + "]";
}

EventBound describe(const Model &M, const Bound &B,
                    std::initializer_list<const SymbolicRun *> Runs) {
  EventBound Described = {nameOf(M, B.What), B.Min, B.Max};
  if (B.What.Kind == Observable::Text && B.Min && B.Min == B.Max &&
      *B.Min >= 0 && *B.Min < static_cast<double>(M.Strings.size()))
    Described.Text = M.Strings[static_cast<size_t>(*B.Min)];
  if (B.What.Kind == Observable::Output)
    Described.Cell = M.Outputs[B.What.Id].Target.at(B.What.Cell);
  std::set<std::pair<std::string, int64_t>> Layouts;
  if (B.What.Kind == Observable::Argument)
    for (const SymbolicRun *R : Runs)
      addLayouts(M, *R, B.What, Layouts);
  if (Layouts.size() == 1)
    std::tie(Described.Type, Described.Offset) = *Layouts.begin();
  return Described;
}

} // namespace checkdp::exact
