// Checks each thing that a counterexample asserts, and writes it out.

#include "loop/probability/CheckedCounterexample.h"
#include "loop/probability/InputBox.h"
#include "loop/probability/OutputDistribution.h"
#include <algorithm>

namespace checkdp {

using namespace exact;

namespace {

/// Whether each value is of its type, and is a decimal that a double spells.
bool isWellTyped(const Model &M, const InputBox &Point) {
  return std::ranges::all_of(Point.Cells, [&](const auto &Entry) {
    const Input &In = M.Inputs[Entry.first.first];
    int64_t Cell = Entry.first.second;
    const Number &Value = *Entry.second.Low;
    int64_t Extent = isArray(In.Type) ? In.Source.extent() : 1;
    double Nearest = nearestDouble(Value.toRational());
    if (In.Valid && (Nearest < double(In.Valid->first) ||
                     Nearest > double(In.Valid->second)))
      return false;
    return Cell >= 0 && (Extent == 0 || Cell < Extent) &&
           (Value.isWhole() || !spanOf(In).IsWhole) &&
           overlap(spanOf(In), Entry.second) && std::isfinite(Nearest) &&
           Number::fromDecimal(Nearest) == Value;
  });
}

/// Whether an array that may gain a record is zero past its length, and no
/// static local has been set.
bool hasNoStrayValues(const Model &M, const InputBox &Point) {
  for (unsigned I = 0; I < M.Inputs.size(); ++I) {
    const Input &In = M.Inputs[I];
    if (In.Source.Kind == Place::StaticLocal && In.Initial &&
        Point.at(M, {I, 0}).Low != Number(*In.Initial))
      return false;
    if (!In.Private || In.IsLength ||
        !M.Spec.Privates[*In.Private].Kind->changesLength())
      continue;
    auto Past =
        Point.Cells.lower_bound({I, Point.Lengths[*In.Private] * In.Stride});
    if (Past != Point.Cells.end() && Past->first.first == I)
      return false;
  }
  return true;
}

/// Whether the bound is on something that an observer of the run can see.
bool isObservable(const Model &M, const SymbolicRun &R, const Bound &B) {
  const Observable &What = B.What;
  if (!std::isfinite(B.Min.value_or(0)) || !std::isfinite(B.Max.value_or(0)))
    return false;
  if (What.isOfCall())
    return What.Id < M.Releases.size() && M.Releases[What.Id].IsObservable;
  if (What.Kind == Observable::Abort)
    return true;
  if (What.Id >= M.Outputs.size() || !M.Outputs[What.Id].IsObservable)
    return false;
  Expr Value = R.Outputs[What.Id];
  if (Value.kind() != Expr::Array)
    return Value == Expr() || What.Cell == -1;
  int64_t Extent = M.Outputs[What.Id].Target.extent();
  return What.Cell >= 0 && What.Cell < (Extent ? Extent : MaxCells);
}

/// The probability as it is reported. One that is lost in the remainder of a
/// loop, or in the error of an irrational number, counts as zero.
std::optional<double> reported(const Ball &Chance, double Negligible) {
  if (Chance.errorExponent() <= MaxReportedErrorExponent &&
      Chance.lower() > Tiny)
    return std::min(1.0, Chance.toDouble());
  if (!Chance.isPositive() && Chance.upper() <= Negligible)
    return 0;
  return std::nullopt;
}

/// How many cells of an input a native run needs.
int64_t cellsNeeded(const Model &M, unsigned Index, const SymbolicRun &R,
                    const Event &E) {
  const Input &In = M.Inputs[Index];
  if (!isArray(In.Type))
    return 1;
  int64_t Count = R.Touched[Index];
  if (In.Private)
    Count =
        std::max(Count, R.Privates[*In.Private].Length.payload() * In.Stride);
  for (const Bound &B : E)
    if (B.What.Kind == Observable::Output &&
        M.Outputs[B.What.Id].Target == In.Source)
      Count = std::max(Count, B.What.Cell + 1);
  return Count;
}

std::vector<Assignment> listed(const Model &M, const Valuation &Values,
                               const SymbolicRun &Own, const SymbolicRun &Other,
                               const Event &E) {
  std::vector<Assignment> List;
  // A pointer comes before what it points to.
  std::vector<Place> Nulls;
  for (unsigned I = 0; I < M.Inputs.size(); ++I) {
    const Input &In = M.Inputs[I];
    if (In.Source.Kind == Place::Result ||
        (In.Source.Kind == Place::StaticLocal && In.Initial))
      continue;
    if (In.IsNullFlag && Values[I].contains(0) && Values[I].at(0) != 0)
      Nulls.push_back(In.Source);
    if (In.IsNullFlag || std::ranges::any_of(Nulls, [&](const Place &Null) {
          return In.Source.startsWith(Null);
        }))
      continue;
    int64_t Count = std::max(cellsNeeded(M, I, Own, E),
                             In.Private ? 0 : cellsNeeded(M, I, Other, E));
    for (int64_t Cell = 0; Cell < Count; ++Cell) {
      auto Found = Values[I].find(Cell);
      // A private element comes after the public array that it is part of.
      if (In.Private && !isArray(In.Type))
        std::erase_if(List, [&](const Assignment &Earlier) {
          return Earlier.Cell == In.Source;
        });
      List.push_back({In.Source.at(Cell),
                      decimalText(Found == Values[I].end()
                                      ? 0
                                      : nearestDouble(Found->second))});
    }
  }
  for (const Place &Null : Nulls)
    List.push_back({Null, NullValue});
  return List;
}

} // namespace

double exact::margin(double Claim) {
  return MaxFoldingError * std::max(1.0, Claim);
}

double exact::lossBetween(const Ball &P, const Ball &Q) {
  if (!P.isPositive() || Q.isZero())
    return P.isPositive() ? HUGE_VAL : 0;
  Ball Most =
      Q.isPositive() ? Q : Ball(Number(Rational(std::min(1.0, Q.upper()))));
  return std::max(0.0, (P * Most.inverse()).log().lower());
}

std::optional<CheckedLoss> certifyLoss(const Model &M, const Neighbours &Pair,
                                       const Event &E) {
  if (M.UnmodelledTest || E.empty() || Pair.First.size() != M.Inputs.size() ||
      Pair.Second.size() != M.Inputs.size())
    return std::nullopt;
  Mechanism Of(M);
  Fuel Work(MaxCertifyFuel);
  OutputDistribution Laws[] = {
      {Of, readerOf(Pair.First), MaxCertifiedCutChance, Work},
      {Of, readerOf(Pair.Second), MaxCertifiedCutChance, Work}};
  InputBox Points[] = {InputBox::of(Pair.First), InputBox::of(Pair.Second)};
  Ball Chances[2];
  double Claim = 0;
  for (size_t Side = 0; Side < 2; ++Side) {
    const SymbolicRun &R = Laws[Side].run();
    if (!Laws[Side].isSound(Work) || !R.meetsPreconditions() ||
        !R.Claim.isConstant() || !Points[Side].measure(M, R) ||
        !isWellTyped(M, Points[Side]) || !hasNoStrayValues(M, Points[Side]) ||
        !std::ranges::all_of(
            E, [&](const Bound &B) { return isObservable(M, R, B); }))
      return std::nullopt;
    Ball Level = R.Exprs.valueOf(R.Claim).enclosure();
    std::optional<Ball> Chance = Laws[Side].probability(E, Work);
    if (!Chance || Laws[Side].isFragile() || Level.lower() < 0)
      return std::nullopt;
    Chances[Side] = *Chance;
    Claim = std::max(Claim, Level.upper());
  }
  if (!mayAgreeInPublic(M, Points[0], Points[1]) ||
      !mayBeRelated(M, Points[0], Points[1]) ||
      !mayBeRelated(M, Points[1], Points[0]))
    return std::nullopt;
  std::optional<double> P = reported(Chances[0], -1);
  std::optional<double> Q =
      reported(Chances[1], std::min(MaxNegligibleChance,
                                    P.value_or(0) * MaxNegligibleRatio));
  if (!P || !Q)
    return std::nullopt;

  const SymbolicRun &First = Laws[0].run();
  const SymbolicRun &Second = Laws[1].run();
  Counterexample C = {
      listed(M, Pair.First, First, Second, E),
      listed(M, Pair.Second, Second, First, E),
      {},
      *P,
      *Q,
      nearestDouble(First.Exprs.valueOf(First.Claim).middle().toRational())};
  for (const Bound &B : E)
    C.Event.push_back(describe(M, B, {&First, &Second}));
  double Loss = lossBetween(Chances[0], Chances[1]);
  if (!std::isinf(Loss))
    C.ObservedEpsilon = Loss;
  return CheckedLoss(M, std::move(C), Loss - Claim > margin(Claim));
}

std::optional<CheckedCounterexample>
certify(const Model &M, const Neighbours &Pair, const Event &E) {
  std::optional<CheckedLoss> Loss = certifyLoss(M, Pair, E);
  if (!Loss)
    return std::nullopt;
  CheckedCounterexample Checked(std::move(*Loss));
  return Checked.breaksClaim() ? std::optional(std::move(Checked))
                               : std::nullopt;
}

std::optional<ShownLoss> CheckedLoss::description() const {
  if (Witness.ClaimedEpsilon <= 0)
    return std::nullopt;
  if (!Witness.ObservedEpsilon || Witness.NeighbourProbability == 0)
    return ShownLoss{std::nullopt, Witness};
  return ShownLoss{*Witness.ObservedEpsilon / Witness.ClaimedEpsilon, Witness};
}

} // namespace checkdp
