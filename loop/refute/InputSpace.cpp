// Finds what each input is for, and makes neighbours from pairs.

#include "loop/refute/InputSpace.h"
#include "loop/probability/InputBox.h"
#include <algorithm>
#include <array>
#include <charconv>

namespace checkdp::refute {

using namespace exact;

namespace {

/// Marks the values that V is computed from. Of arrays, only whole ones.
void markSources(const Program &Code, ValueId V, std::vector<bool> &Marks) {
  for (std::vector<ValueId> Pending = {V}; !Pending.empty();) {
    V = Pending.back();
    Pending.pop_back();
    if (Marks[V])
      continue;
    Marks[V] = true;
    for (ValueId Operand : Code[V].Operands)
      if (!isArray(Code[V].Type) || isArray(Code[Operand].Type))
        Pending.push_back(Operand);
    // A condition with `&&` leaves its parts in the branches before a phi.
    if (Code[V].Type == Sort::Bool)
      for (BlockId From : Code[V].Incoming)
        if (Code.Blocks[From].Successors.size() == 2)
          Pending.push_back(Code.Blocks[From].Condition);
  }
}

/// A short decimal that is at most the bound.
double shortBound(const Real &Bound) {
  double Value = tidy(Bound.middle().toDouble());
  if (!(Value > MaxIgnoredValue) || Value > MaxValue)
    return Value > MaxValue ? MaxValue : 0;
  if (Bound.isExact() && Number::fromDecimal(Value) == Bound.middle())
    return Value;
  // The hair keeps the result below a bound that rounding has raised.
  constexpr double KeptDecimals = 3, Hair = 1e-6;
  double Unit = std::pow(10, std::floor(std::log10(Value)) - KeptDecimals);
  return tidy(std::floor(Value / Unit - Hair) * Unit);
}

/// The share of the bound that other records may use after one has moved.
double shareLeft(const Relation &Kind, double Before, double Move) {
  switch (Kind.Moves) {
  case Adjacency::Each:
    return Before;
  case Adjacency::Summed:
    return Before - std::fabs(Move);
  case Adjacency::Scalar:
  case Adjacency::One:
  case Adjacency::Insertion:
    break;
  }
  return 0;
}

void fitLength(std::vector<double> &Cells, size_t Size) {
  Cells.resize(Size, Cells.empty() ? 0 : Cells.back());
}

double cellOf(const std::vector<double> &Cells, size_t Index) {
  return Index < Cells.size() ? Cells[Index] : 0;
}

Inputs denseOf(const Valuation &Values, size_t Count) {
  Inputs Dense(Count, {0});
  for (size_t I = 0; I < std::min(Count, Values.size()); ++I)
    for (const auto &[Cell, Value] : Values[I]) {
      if (static_cast<size_t>(Cell) >= MaxLength)
        continue;
      Dense[I].resize(Cell + 1);
      double Close = std::clamp(Value.get_d(), -MaxValue, MaxValue);
      Dense[I][Cell] =
          std::fabs(Close) < 1
              ? Close
              : std::round(Close * MaxDenominator) / MaxDenominator;
    }
  return Dense;
}

} // namespace

double tidy(double Value) {
  if (Value * MaxDenominator == std::floor(Value * MaxDenominator) ||
      !std::isfinite(Value))
    return Value + 0.0;
  std::array<char, 32> Text{};
  char *End = std::to_chars(Text.data(), Text.data() + Text.size(), Value,
                            std::chars_format::scientific, MaxDigits - 1)
                  .ptr;
  std::from_chars(Text.data(), End, Value);
  return Value;
}

double powerOfTwoBelow(double Value) {
  return std::ldexp(1, std::ilogb(Value));
}

InputReader readerOf(const Inputs &Values) {
  return [&Values](ExprPool &G, unsigned Input, int64_t Cell) {
    return G.constant(Number::fromDecimal(cellOf(Values[Input], Cell)));
  };
}

Valuation valuationOf(const Inputs &Values) {
  Valuation Exact(Values.size());
  for (size_t I = 0; I < Values.size(); ++I)
    for (int64_t Cell = 0; Cell < std::ssize(Values[I]); ++Cell)
      if (Values[I][Cell] != 0)
        Exact[I][Cell] = Number::fromDecimal(Values[I][Cell]).toRational();
  return Exact;
}

InputSpace::InputSpace(const Mechanism &Of)
    : Of(Of), M(Of.M), Columns(M.Spec.Privates.size()) {
  for (unsigned I = 0; I < M.Inputs.size(); ++I)
    if (M.Inputs[I].Private && !M.Inputs[I].IsLength)
      Columns[*M.Inputs[I].Private].push_back(I);
  findRoles();
  harvestConstants();
}

void InputSpace::findRoles() {
  const Program &Code = Of.Code;
  std::vector<bool> Lengths(Code.Values.size());
  std::vector<bool> Parameters = Lengths;
  std::vector<bool> Reads = Lengths;
  std::vector<bool> Required = Lengths;
  for (const Instr &I : Code.Values) {
    if (I.Code == Op::Private)
      markSources(Code, I.length(), Lengths);
    if (I.Code == Op::Read)
      markSources(Code, I.array(), Reads);
    if (I.Code == Op::Require)
      markSources(Code, I.operand(), Required);
    if (I.Code == Op::Private || I.Code == Op::Claim || I.Code == Op::Draw)
      markSources(Code, I.Code == Op::Private ? I.bound() : I.operand(),
                  Parameters);
  }
  for (size_t I = 0; I < M.Inputs.size(); ++I) {
    const Input &In = M.Inputs[I];
    Role R = {(Lengths[I] || isSize(In.Source)) && isScalar(I), Parameters[I],
              Required[I], Reads[I], In.Source.Kind == Place::StaticLocal};
    R.Usual = In.Initial ? tidy(In.Initial->get_d())
                         : R.IsLength ||
                               ((R.IsParameter || R.IsRequired) && !In.Private);
    Roles.push_back(R);
  }
}

void InputSpace::harvestConstants() {
  for (const Instr &I : Of.Code.Values) {
    if (I.Code == Op::Const && isNumber(I.Type))
      Constants.push_back(tidy(nearestDouble(I.Constant)));
    if (I.Code == Op::Wrap)
      Constants.push_back(IntRange::fromId(I.Id).max().get_d());
  }
  std::erase_if(Constants, [](double Value) {
    return Value == 0 || !(std::fabs(Value) < MaxValue) ||
           std::fabs(Value) < MaxIgnoredValue;
  });
  std::ranges::sort(Constants);
  Constants.erase(std::unique(Constants.begin(), Constants.end()),
                  Constants.end());
}

double InputSpace::legal(size_t Index, double Value) const {
  const Input &In = M.Inputs[Index];
  Value = std::fabs(Value) > 1 / MaxValue ? Value : 0;
  Value = std::clamp(Value, -MaxValue, MaxValue);
  if (isSize(In.Source))
    Value = std::clamp<double>(Value, 0, MaxLength);
  if (In.Type == Sort::Real || In.Type == Sort::RealArray)
    return tidy(Value);
  if (In.Valid)
    Value =
        std::clamp(Value, double(In.Valid->first), double(In.Valid->second));
  if (In.Range.Bits == 0)
    return std::round(Value) + 0.0;
  double End = std::ldexp(1, static_cast<int>(In.Range.Bits) -
                                 (In.Range.IsSigned ? 1 : 0));
  return std::clamp(std::round(Value), In.Range.IsSigned ? -End : 0, End - 1) +
         0.0;
}

Specification InputSpace::specify(const Inputs &Values, Fuel &Work) const {
  Fuel Share(MaxSpecificationFuel, Work);
  SymbolicRun R =
      execute(Of, readerOf(Values), {.OnlySpecification = true}, Share);
  Specification Result;
  if (R.Failure)
    return Result;
  // A whole precondition outweighs any number of parts.
  constexpr size_t PreconditionWeight = 1000;
  Result.Progress =
      R.Progress + PreconditionWeight * std::ranges::count(R.Requires, Expr(1));
  for (size_t P = 0; P < R.Privates.size(); ++P) {
    auto [Length, Bound] = R.Privates[P];
    if (Length.kind() != Expr::Small || Length.index() > MaxLength ||
        !Bound.isConstant())
      return {};
    Result.Lengths.push_back(relation(P).isArray() ? Length.index() : 1);
    Result.Bounds.push_back(shortBound(R.Exprs.valueOf(Bound)));
  }
  Result.Holds = R.meetsPreconditions() && R.Claim.isConstant();
  return Result;
}

void InputSpace::move(size_t Private, NeighbourPair &S, double Bound,
                      Inputs &Other) const {
  const Relation &Kind = relation(Private);
  std::vector<double> &Moves = S.Changes[Private].Moves;
  double Left = 1;
  double Direction = 0;
  for (size_t Record = 0; Record < Moves.size(); ++Record) {
    double &Move = Moves[Record];
    Move = std::clamp(Move, -Left, Left);
    if ((Kind.HasDirection && Move * Direction < 0) ||
        int64_t(Record) < M.FixedRecords[Private])
      Move = 0;
    if (Move == 0 || Columns[Private].empty())
      continue;
    Direction = Move;
    Left = shareLeft(Kind, Left, Move);
    unsigned Column = Columns[Private].front();
    Sort Type = M.Inputs[Column].Type;
    double Amount = tidy(Move * Bound);
    if (Type == Sort::Int || Type == Sort::IntArray)
      Amount = std::trunc(Amount);
    double &Cell = Other[Column][Record * M.Inputs[Column].Stride];
    Cell = legal(Column, Cell + Amount);
  }
}

void InputSpace::replace(size_t Private, NeighbourPair &S, size_t Length,
                         Inputs &Other) const {
  PrivateChange &C = S.Changes[Private];
  bool Inserts = relation(Private).changesLength();
  auto First = static_cast<size_t>(M.FixedRecords[Private]);
  if (Length < First + (Inserts ? 0 : 1))
    return;
  C.Position = std::clamp(C.Position, First, Inserts ? Length : Length - 1);
  size_t Next = 0;
  for (unsigned Column : Columns[Private]) {
    auto Stride = static_cast<size_t>(M.Inputs[Column].Stride);
    std::vector<double> &Cells = Other[Column];
    if (Inserts)
      Cells.insert(Cells.begin() + C.Position * Stride, Stride, 0);
    C.Record.resize(std::max(C.Record.size(), Next + Stride));
    for (size_t K = 0; K < Stride; ++K, ++Next)
      Cells[C.Position * Stride + K] = C.Record[Next] =
          legal(Column, C.Record[Next]);
  }
}

std::optional<Inputs> InputSpace::complete(NeighbourPair &S, Fuel &Work) const {
  for (size_t I = 0; I < S.Base.size(); ++I) {
    if (isScalar(I))
      S.Base[I].resize(1);
    for (double &Cell : S.Base[I])
      Cell = legal(I, Roles[I].IsFixed ? Roles[I].Usual : Cell);
    Work.spend(2 + S.Base[I].size());
  }
  Specification Spec = specify(S.Base, Work);
  if (!Spec.Holds)
    return std::nullopt;
  for (size_t P = 0; P < Columns.size(); ++P) {
    for (unsigned Column : Columns[P])
      fitLength(S.Base[Column], Spec.Lengths[P] * M.Inputs[Column].Stride);
    fitLength(S.Changes[P].Moves, relation(P).HasBound ? Spec.Lengths[P] : 0);
  }
  Inputs Other = S.Base;
  for (size_t P = 0; P < Columns.size(); ++P) {
    if (relation(P).HasBound)
      move(P, S, Spec.Bounds[P], Other);
    else
      replace(P, S, Spec.Lengths[P], Other);
  }
  for (size_t I = 0; I < Other.size(); ++I)
    if (M.Inputs[I].IsLength)
      ++Other[I][0];
  return Other;
}

NeighbourPair InputSpace::pairOf(const Neighbours &Lead, Fuel &Work) const {
  NeighbourPair S = {denseOf(Lead.First, M.Inputs.size()),
                     std::vector<PrivateChange>(Columns.size())};
  Inputs Other = denseOf(Lead.Second, M.Inputs.size());
  for (size_t I = 0; I < Other.size(); ++I)
    if (M.Inputs[I].IsLength && Other[I][0] < S.Base[I][0])
      std::swap(S.Base, Other);
  Specification Spec = specify(S.Base, Work);
  constexpr double MovesPerBound = 64;
  for (size_t P = 0; P < Spec.Lengths.size(); ++P) {
    PrivateChange &C = S.Changes[P];
    C.Position = Spec.Lengths[P];
    C.Moves.resize(Spec.Lengths[P]);
    for (unsigned Column : Columns[P]) {
      auto Stride = static_cast<size_t>(M.Inputs[Column].Stride);
      S.Base[Column].resize(Spec.Lengths[P] * Stride);
      for (size_t K = 0; K < S.Base[Column].size(); ++K) {
        double Gap = cellOf(Other[Column], K) - S.Base[Column][K];
        if (Gap != 0)
          C.Position = std::min(C.Position, K / Stride);
        if (Spec.Bounds[P] > 0)
          C.Moves[K / Stride] +=
              std::round(Gap / Spec.Bounds[P] * MovesPerBound) / MovesPerBound;
      }
    }
    for (unsigned Column : Columns[P])
      for (int64_t K = 0; K < M.Inputs[Column].Stride; ++K)
        C.Record.push_back(
            cellOf(Other[Column], C.Position * M.Inputs[Column].Stride + K));
  }
  return S;
}

} // namespace checkdp::refute
