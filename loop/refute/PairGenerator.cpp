// The pools that values are drawn from. Bugs hide at the numbers that the code
// mentions and at its public parameters, so most values lie on or beside those.

#include "loop/refute/PairGenerator.h"
#include <algorithm>
#include <array>

namespace checkdp::refute {

namespace {

/// The cells of a public array, whose length no annotation gives.
constexpr size_t UsualLength = 8;

/// Which records move one way. The others rest, or move the other way.
enum class MovePattern { OnlyOne, AllButOne, All, FirstHalf, AtRandom };

bool includes(MovePattern Pattern, bool IsSpecial, bool IsEarly, bool IsDrawn) {
  switch (Pattern) {
  case MovePattern::OnlyOne:
    return IsSpecial;
  case MovePattern::AllButOne:
    return !IsSpecial;
  case MovePattern::FirstHalf:
    return IsEarly;
  case MovePattern::AtRandom:
    return IsDrawn;
  case MovePattern::All:
    break;
  }
  return true;
}

} // namespace

Inputs PairGenerator::usual() const {
  Inputs Values(In.Roles.size());
  for (size_t I = 0; I < Values.size(); ++I)
    if (In.isScalar(I) || In.Roles[I].IsParameter || In.Roles[I].IsRequired)
      Values[I].assign(In.isScalar(I) ? 1 : UsualLength,
                       In.legal(I, In.Roles[I].Usual));
  return Values;
}

double PairGenerator::landmark(const Inputs &Values) {
  if (!In.Constants.empty() && Random.oneIn(2))
    return Random.among(In.Constants) * (Random.oneIn(6) ? -1 : 1);
  size_t Input = Random.below(Values.size());
  return Values[Input].empty() ? 0 : Random.among(Values[Input]);
}

double PairGenerator::publicValue(size_t Input, const Inputs &Values) {
  Sort Type = In.M.Inputs[Input].Type;
  double Value = 0;
  if (Random.oneIn(3))
    Value = landmark(Values) * Random.among({1, 1, 1, 1, 2, 0.5}) +
            Random.among({0, 0, 0, 1, -1});
  else if (Type == Sort::Int || Type == Sort::IntArray)
    Value =
        Random.among({0, 1, 1, 2, 2, 3, 3, 4, 5, 7, 8, 10, 16, 100, -1, -4});
  else
    Value =
        Random.among({0,    1,     0.5, 0.5,      2,  2,   0.25,  4,  3,  1.5,
                      0.75, 0.125, 8,   0.015625, 20, 100, 0.001, -1, -2, -8});
  return In.legal(Input, Value);
}

double PairGenerator::dataValue(const Inputs &Values, double Step) {
  switch (Random.below(4)) {
  case 0:
    return Random.among({0, 0, 1, -1, 2, 3, -2, 0.5, 0.75, -0.5, 5, 8});
  case 1:
    return Random.sign() * Random.among({1, 2, 4, 10, 100, 1000}) *
           Random.among({1, Step});
  default:
    return landmark(Values) + Random.sign() * Random.among({0, 0, 1, 1, 0.5}) *
                                  Random.among({1, Step});
  }
}

std::vector<double> PairGenerator::data(size_t Count, const Inputs &Values,
                                        double Step) {
  std::vector<double> Cells(Count,
                            Random.oneIn(3) ? 0 : dataValue(Values, Step));
  size_t Pattern = Random.below(6);
  double Slope = Random.sign() * Random.among({1, 1, 4, 100}) * Step;
  if (Pattern == 0 && Count > 0)
    Cells[position(Count)] = dataValue(Values, Step);
  for (size_t I = 0; I < Count; ++I) {
    if (Pattern == 1)
      Cells[I] = dataValue(Values, Step);
    else if (Pattern == 2)
      Cells[I] += Slope * static_cast<double>(I);
  }
  return Cells;
}

size_t PairGenerator::position(size_t Count) {
  size_t Places[] = {0, Count - 1, Count - 1, Random.below(Count)};
  return Random.among(Places);
}

std::vector<double> PairGenerator::moves(const Relation &Kind, size_t Count) {
  std::vector<double> Moves(Count);
  if (Count == 0)
    return Moves;
  double Move =
      Random.sign() * (Random.oneIn(6) ? Random.among({0.5, 0.25}) : 1);
  size_t Special = position(Count);
  using enum MovePattern;
  auto Pattern = Random.among(std::array{
      OnlyOne, AllButOne, AllButOne, AllButOne, All, All, FirstHalf, AtRandom});
  switch (Kind.Moves) {
  case Adjacency::Each:
    break;
  case Adjacency::Summed:
    if (Pattern == OnlyOne || Pattern == AllButOne)
      Pattern = OnlyOne;
    else
      Move *= powerOfTwoBelow(1 / static_cast<double>(Count));
    break;
  case Adjacency::Scalar:
  case Adjacency::One:
  case Adjacency::Insertion:
    Pattern = OnlyOne;
    break;
  }
  double Against = Kind.HasDirection || Pattern == OnlyOne ? 0 : -Move;
  for (size_t I = 0; I < Count; ++I)
    Moves[I] = includes(Pattern, I == Special, 2 * I < Count, Random.oneIn(2))
                   ? Move
                   : Against;
  return Moves;
}

PrivateChange PairGenerator::change(size_t Private, const Specification &Spec,
                                    const Inputs &Values) {
  const Relation &Kind = In.relation(Private);
  size_t Count = Spec.Lengths[Private];
  if (Kind.HasBound)
    return {moves(Kind, Count)};
  PrivateChange C = {.Position = position(Count + 1)};
  for (unsigned Column : In.Columns[Private])
    for (int64_t K = 0; K < In.M.Inputs[Column].Stride; ++K)
      C.Record.push_back(dataValue(Values, 1));
  return C;
}

/// Puts the records that rise and those that fall at two levels.
void PairGenerator::separate(size_t Private, NeighbourPair &S, double Step) {
  const std::vector<double> &Moves = S.Changes[Private].Moves;
  double Levels[] = {dataValue(S.Base, Step), dataValue(S.Base, Step)};
  if (Random.oneIn(2))
    Levels[0] = -(Levels[1] = Step * Random.among({2, 4, 16, 64}));
  for (unsigned Column : In.Columns[Private])
    for (size_t I = 0; I < Moves.size(); ++I)
      S.Base[Column][I] = Levels[Moves[I] > 0 ? 1 : 0];
}

void PairGenerator::fill(size_t Private, const Specification &Spec,
                         bool IsPlain, NeighbourPair &S) {
  double Step = Spec.Bounds[Private] > 0 ? Spec.Bounds[Private] : 1;
  S.Changes.push_back(change(Private, Spec, S.Base));
  if (IsPlain || !In.relation(Private).isArray())
    return;
  for (unsigned Column : In.Columns[Private])
    S.Base[Column] =
        data(Spec.Lengths[Private] * In.M.Inputs[Column].Stride, S.Base, Step);
  if (Random.oneIn(3))
    separate(Private, S, Step);
}

/// Copies the previous relation's change and data, if it has the same shape.
bool PairGenerator::imitate(size_t Private, const Specification &Spec,
                            NeighbourPair &S) const {
  size_t Model = Private - 1;
  if (Private == 0 || &In.relation(Private) != &In.relation(Model) ||
      Spec.Lengths[Private] != Spec.Lengths[Model] ||
      In.Columns[Private].size() != 1 || In.Columns[Model].size() != 1)
    return false;
  S.Changes.push_back(PrivateChange(S.Changes[Model]));
  if (In.relation(Private).isArray())
    S.Base[In.Columns[Private][0]] = S.Base[In.Columns[Model][0]];
  return true;
}

Specification PairGenerator::repair(Inputs &Values, unsigned Attempts,
                                    Fuel &Work) {
  Specification Best = In.specify(Values, Work);
  for (; !Best.Holds && Attempts > 0 && !Work.isSpent(); --Attempts) {
    size_t Input = Random.below(Values.size());
    if (Values[Input].empty() || In.Roles[Input].IsFixed)
      continue;
    double &Cell = Values[Input][Random.below(Values[Input].size())];
    double Old = std::exchange(Cell, publicValue(Input, Values));
    Specification Next = In.specify(Values, Work);
    if (Next.Holds || Next.Progress > Best.Progress ||
        (Next.Progress == Best.Progress && Random.oneIn(2)))
      Best = std::move(Next);
    else
      Cell = Old;
  }
  return Best;
}

size_t PairGenerator::oddLength(size_t Longest) {
  double Length =
      std::round(In.Constants.empty() ? 0 : Random.among(In.Constants)) +
      Random.among({0, 1, 1, 2});
  if (Length < 4 || Length > static_cast<double>(Longest))
    Length = Random.among({0, 1, 4, 6, 7, 10});
  return static_cast<size_t>(Length);
}

std::optional<NeighbourPair> PairGenerator::vary(const Inputs &Seed,
                                                 std::optional<size_t> Length,
                                                 bool IsPlain, Fuel &Work) {
  NeighbourPair S = {Seed};
  size_t Steadiness = 1 + Random.below(4);
  bool KeepsLevels = Random.oneIn(4);
  for (size_t I = 0; I < Seed.size(); ++I) {
    if (!In.isScalar(I))
      continue;
    if (In.Roles[I].IsLength && Length)
      S.Base[I] = {In.legal(I, static_cast<double>(*Length))};
    else if (!IsPlain && !In.Roles[I].IsLength &&
             (KeepsLevels ? In.Roles[I].IsParameter : Random.oneIn(Steadiness)))
      S.Base[I] = {In.M.Inputs[I].Private ? In.legal(I, dataValue(S.Base, 1))
                                          : publicValue(I, S.Base)};
  }
  Specification Spec = repair(S.Base, MaxRepairs, Work);
  if (!Spec.Holds)
    return std::nullopt;
  // Many private inputs do their worst only if they all move alike.
  bool InUnison = IsPlain || Random.oneIn(2);
  for (size_t P = 0; P < In.Columns.size(); ++P)
    if (!InUnison || !imitate(P, Spec, S))
      fill(P, Spec, IsPlain, S);
  if (In.Columns.size() > 1 && Random.oneIn(4)) {
    std::vector<double> &Resting =
        S.Changes[Random.below(S.Changes.size())].Moves;
    std::ranges::fill(Resting, 0);
  }
  size_t Longest =
      std::max<size_t>(UsualLength, std::ranges::max(Spec.Lengths) + 1);
  for (size_t I = 0; I < Seed.size(); ++I) {
    if (!In.Roles[I].IsRead || In.M.Inputs[I].Private)
      continue;
    if (!IsPlain && !Random.oneIn(4))
      S.Base[I] = data(Longest, S.Base, 1);
    else if (Seed[I].size() < Longest)
      S.Base[I].resize(Longest, 1);
  }
  return S;
}

} // namespace checkdp::refute
