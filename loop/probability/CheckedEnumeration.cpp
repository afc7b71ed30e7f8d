// Starts from the box of all inputs and splits it wherever a run needs to know
// more about a cell. The boxes that remain cover every input that meets the
// preconditions, and within each the law is the same. The claim holds if it
// does for each outcome and each two boxes that may hold neighbours.

#include "loop/probability/CheckedEnumeration.h"
#include "loop/probability/Limits.h"
#include "loop/probability/OutputDistribution.h"
#include <algorithm>

namespace checkdp {

using namespace exact;

namespace {

struct InputClass {
  InputBox Inputs;
  Real Claim;
  Outcomes<Ball> Chances;
  std::optional<Outcomes<ClosedForm>> Formulas;
};

std::vector<Span> splitAt(const Span &S, const Number &Pivot) {
  if (!S.IsWhole)
    return {{S.Low, Pivot}, {Pivot, Pivot}, {Pivot, S.High}};
  std::vector<Span> Parts = {{S.Low, Pivot.ceil() - 1, true},
                             {Pivot.ceil(), Pivot.floor(), true},
                             {Pivot.floor() + 1, S.High, true}};
  std::erase_if(Parts, [](const Span &Part) {
    return Part.Low && Part.High && *Part.Low > *Part.High;
  });
  return Parts;
}

std::vector<Span> pointsOf(const Span &S) {
  std::vector<Span> Points;
  if (S.IsWhole && S.Low && S.High && *S.High - *S.Low < MaxCellValues)
    for (Number Value = *S.Low; Value <= *S.High; Value = Value + 1)
      Points.push_back({Value, Value, true});
  return Points;
}

class Enumerator {
public:
  explicit Enumerator(const Model &M) : Of(M), M(M) {}

  bool proves() {
    for (Pending = {InputBox()}; !Pending.empty();) {
      InputBox Next = std::move(Pending.back());
      Pending.pop_back();
      if (!classify(Next) || Classes.size() > MaxClasses || Work.isSpent())
        return false;
    }
    for (InputClass &A : Classes)
      for (InputClass &B : Classes)
        if (&A != &B && !compare(A, B))
          return false;
    return !Classes.empty();
  }

  const std::optional<Suspect> &suspect() const { return Doubt; }

private:
  SymbolicRun run(const InputBox &Inputs, bool OnlySpecification) {
    Fuel Share(MaxFuelPerClass, Work);
    auto Reader = [&M = M, &Inputs](ExprPool &G, unsigned Input, int64_t Cell) {
      return G.free({Input, Cell, Inputs.at(M, {Input, Cell})});
    };
    return execute(
        Of, Reader,
        {.OnlySpecification = OnlySpecification, .IsForCounterexample = false},
        Share);
  }

  bool replace(const InputBox &Whole, const FreeCell &At,
               const std::vector<Span> &Parts) {
    for (const Span &Part : Parts)
      Pending.emplace_back(Whole).Cells[{At.Input, At.Cell}] = Part;
    Work.spend(8 * Parts.size() * Whole.Cells.size());
    return !Parts.empty();
  }

  /// Splits a box on the cell that was needed. A precondition may also bound
  /// that cell by another, so there any compared cell will do.
  bool refine(const InputBox &Whole, const SymbolicRun &R, const Caveats &Found,
              bool TriesOthers) {
    if (!Found.Needed)
      return false;
    const std::vector<FreeCell> &All = R.Exprs.freeCells();
    const FreeCell &Needed = All[*Found.Needed];
    for (const FreeCell &C : All)
      if (C.Pivot && C.Input == Needed.Input && C.Cell == Needed.Cell)
        return replace(Whole, C, splitAt(C.Values, *C.Pivot));
    if (replace(Whole, Needed, pointsOf(Needed.Values)))
      return true;
    for (const FreeCell &C : All)
      if (C.Pivot && TriesOthers)
        return replace(Whole, C, splitAt(C.Values, *C.Pivot));
    return false;
  }

  /// Refines a box on which an expression of the annotations is not constant.
  bool refineFor(const InputBox &Whole, const SymbolicRun &R, Expr Open,
                 bool TriesOthers) {
    Caveats Found;
    RegionEvaluator(R.Exprs, Found, Work).evaluate(Open);
    return refine(Whole, R, Found, TriesOthers);
  }

  /// Drops, splits or records a box. False if it can do none of these.
  bool classify(InputBox &Inputs) {
    SymbolicRun R = run(Inputs, true);
    if (R.Failure)
      return false;
    // Where a run is cut short or has a fault, its expressions say nothing.
    if (!R.Cuts.empty())
      return refineFor(Inputs, R, R.Cuts.front().When, false);
    if (Caveats Found; !isFreeOfFaults(R, Found, Work))
      return refine(Inputs, R, Found, false);
    if (std::ranges::count(R.Requires, Expr(0)) != 0)
      return true;
    for (Expr Holds : R.Requires)
      if (Holds != 1)
        return refineFor(Inputs, R, Holds, true);
    if (!R.Claim.isConstant())
      return refineFor(Inputs, R, R.Claim, false);
    for (auto [Length, Bound] : R.Privates) {
      // If this is open, it makes zero a place to split the length at.
      if (R.Exprs.less(Length, 0) == 1)
        return true;
      if (!Length.isConstant() || !Bound.isConstant())
        return refineFor(Inputs, R, Length.isConstant() ? Bound : Length,
                         false);
      if (Real Most = R.Exprs.valueOf(Bound);
          !Most.isExact() || Most.sign() < 0)
        return false;
    }
    return Inputs.measure(M, R) && record(Inputs);
  }

  bool record(const InputBox &Inputs) {
    SymbolicRun R = run(Inputs, false);
    if (R.Failure || !R.Cuts.empty())
      return false;
    Caveats Found;
    Fuel Share(MaxFuelPerClass, Work);
    auto Chances = outcomesOf<Ball>(M, R, Found, Share);
    if (!Chances || !isFreeOfFaults(R, Found, Share))
      return refine(Inputs, R, Found, false);
    Ball Total(-1);
    for (const auto &Entry : *Chances)
      Total += Entry.second;
    Classes.push_back({Inputs, R.Exprs.valueOf(R.Claim), std::move(*Chances)});
    return !Found.IsFragile && Found.Slack == 0 && Total.lower() <= 0 &&
           Total.upper() >= 0 && Total.radius() < MaxTotalError &&
           Classes.back().Claim.sign() >= 0;
  }

  ClosedForm formulaOf(InputClass &C, const Outcome &Seen) {
    if (!C.Formulas) {
      SymbolicRun R = run(C.Inputs, false);
      Caveats Found;
      C.Formulas = outcomesOf<ClosedForm>(M, R, Found, Work);
    }
    if (!C.Formulas)
      return ClosedForm::lost();
    auto Entry = C.Formulas->find(Seen);
    return Entry == C.Formulas->end() ? ClosedForm() : Entry->second;
  }

  /// Whether the annotations treat the two alike, as they must if they depend
  /// on public inputs alone.
  bool areAlike(const InputBox &A, const InputBox &B) const {
    for (size_t P = 0; P < A.Lengths.size(); ++P)
      if (A.Lengths[P] != B.Lengths[P] &&
          !M.Spec.Privates[P].Kind->changesLength())
        return false;
    return A.Bounds == B.Bounds;
  }

  /// Whether no outcome is too likely in A beside B.
  bool compare(InputClass &A, InputClass &B) {
    if (!Work.spend(8 + 2 * A.Inputs.Cells.size()))
      return false;
    if (!mayAgreeInPublic(M, A.Inputs, B.Inputs))
      return true;
    if (!areAlike(A.Inputs, B.Inputs) || A.Claim.middle() != B.Claim.middle())
      return false;
    if (!mayBeRelated(M, A.Inputs, B.Inputs))
      return true;
    std::optional<Real> Ratio = A.Claim.call(Math::Exp);
    if (!Ratio)
      return false;
    Ball Allowed = Ratio->enclosure();
    for (const auto &[Seen, Chance] : A.Chances) {
      auto Rival = B.Chances.find(Seen);
      Ball Room =
          (Rival == B.Chances.end() ? Ball() : Allowed * Rival->second) -
          Chance;
      Work.spend(4 + Seen.size());
      if (Room.isPositive())
        continue;
      if (Room.isNegative())
        Doubt = {A.Inputs, B.Inputs, Seen};
      if (Room.isNegative() || !Work.spend(200) ||
          !(Ratio->closedForm() * formulaOf(B, Seen) - formulaOf(A, Seen))
               .isZero())
        return false;
    }
    return true;
  }

  Mechanism Of;
  const Model &M;
  Fuel Work{MaxEnumerationFuel};
  std::vector<InputBox> Pending;
  std::vector<InputClass> Classes;
  std::optional<Suspect> Doubt;
};

} // namespace

EnumerationResult decideByEnumeration(const Model &M) {
  // Boxes cannot say which cell of an array a relation on one number means.
  bool IsUnclear = std::ranges::any_of(M.Inputs, [&](const Input &In) {
    return In.Private && isArray(In.Type) &&
           !M.Spec.Privates[*In.Private].Kind->isArray();
  });
  if (IsUnclear)
    return {};
  Enumerator All(M);
  if (All.proves())
    return CheckedEnumeration(M);
  if (All.suspect())
    return *All.suspect();
  return {};
}

} // namespace checkdp
