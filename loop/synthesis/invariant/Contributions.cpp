#include "loop/synthesis/invariant/Contributions.h"

namespace checkdp {
namespace {

/// The state in which `Index` is `Cell`, with all else as at the start.
std::optional<Substitution> stateAt(Terms &T, const HintedCut &C, Term Index,
                                    Term Cell) {
  Substitution State;
  Linear Parts(Index);
  unsigned Counters = 0;
  for (const CutPoint::StateVariable &V : C.State) {
    auto It = Parts.Parts.find(V.Current);
    State[V.Current] = V.Initial;
    if (It == Parts.Parts.end())
      continue;
    ++Counters;
    State[V.Current] =
        T.add(V.Current, T.scale(T.subtract(Cell, Index), 1 / It->second));
  }
  return Counters == 1 ? std::optional(State) : std::nullopt;
}

/// What one iteration adds to `Distance`. The cells that it adds to cancel.
Term stepOf(Terms &T, const HintedCut &C, Term Distance) {
  Term Step = T.subtract(C.next(T, Distance), Distance);
  Substitution Cleared;
  walk({&Step, 1}, [&](Term Cell) {
    for (const CutPoint::StateVariable &V : C.State)
      if (Cell->Kind == TermKind::Apply && Cell->Name == V.Current->Name)
        Cleared[Cell] = T.number(0);
  });
  return T.substitute(Step, Cleared);
}

} // namespace

std::vector<Candidate> guessContributions(const HintedEncoding &E,
                                          const HintedCut &C, LoopFeatures &F,
                                          Fitter &Data) {
  Terms &T = E.T;
  std::vector<Candidate> Found;
  Term Zero = T.number(0), One = T.number(1);
  for (const HintedCut::Pair &P : C.Pairs) {
    if (!P.IsState || P.Original->Type == Sort::Bool ||
        Data.isAlways(T.equal(P.Original, P.Other)))
      continue;
    Term Distance = T.subtract(P.Other, P.Original), Moved = F.change(Distance);
    Term Step = stepOf(T, C, Distance);
    for (const LoopFeatures::Meeting &M : F.Meetings) {
      std::optional<Substitution> State = stateAt(T, C, M.Index, M.Cell);
      Term Own = State ? T.substitute(Step, *State) : Zero;
      if (Own->isNumber() || !F.isInvariant(Own))
        continue;
      // The tests do not tell apart the copies of a loop in an unrolled one.
      bool IsSeen = Data.isAlways(T.equal(Moved, T.ite(M.IsPast, Own, Zero)));
      if (!IsSeen && !E.HasUnrolled)
        continue;
      for (int Sign : {1, -1}) {
        Found.push_back(
            {M.IsPast, T.scale(T.subtract(Moved, Own), Sign), One, 0});
        Found.push_back({T.negate(M.IsPast), T.scale(Moved, Sign), One, 0});
      }
      if (IsSeen)
        break;
    }
  }
  return Found;
}

} // namespace checkdp
