#include "pass/lower/state/Convert.h"
#include "llvm/IR/Constants.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr char PartOfReal[] =
    "the bits of a floating-point number are used as another type, as through "
    "a union or a pointer cast, which cannot be modelled; convert its value "
    "instead";
constexpr char PartOfPointer[] =
    "the bits of an address are used as a number, which cannot be modelled; "
    "use an index";
constexpr char TooWide[] =
    "integers of more than 64 bits cannot be modelled; use ordinary numbers";

IntRange rangeOf(int64_t Size, bool IsSigned) {
  return {unsigned(Size), IsSigned};
}

Value *weight(Machine &M, int64_t Shift) {
  return M.Out.integer(mpz_class(1) << Shift);
}

Value *unsetNumber(Machine &M, Sort Type) {
  return M.Out.create({Op::Unset, Type});
}

/// `Number`, or any value on the paths that left `D` unset.
Value *orUnset(Machine &M, const Datum &D, Value *Number) {
  return D.IsSet ? M.Out.select(D.IsSet, Number, unsetNumber(M, sortOf(Number)))
                 : Number;
}

/// A function that is not known, so that equal bits give equal values.
Value *view(Machine &M, Sort Type, Value *Source, int64_t Size) {
  return M.Out.pure("view" + std::to_string(Size), Type, Source);
}

/// The bytes of a union that the caller set may be read as any of its members.
bool isInput(Machine &M, const Value *V) {
  return any_of(M.Inputs,
                [&](const PendingInput &In) { return In.Placeholder == V; });
}

Datum sliceOfInteger(Machine &M, const Piece &P) {
  Value *Low = M.Out.wrap(P.Whole.Number, rangeOf(P.Skip + P.Size, false));
  Datum Part = Datum::integer(M.Out.op(Op::Quot, {Low, weight(M, P.Skip)}),
                              P.Size, false);
  Part.IsSet = P.Whole.IsSet;
  return Part;
}

Datum gatherPiece(Machine &M, const Piece &P) {
  Datum D = P.Whole;
  if (P.isWhole() || isZero(D))
    return P.isWhole() ? D : repeated(M.Out.integer(0), P.Size);
  switch (D.Kind) {
  case Datum::Opaque:
    if (P.Skip)
      D.Number =
          M.Out.pure("view", Sort::Int, {D.Number, M.Out.integer(P.Skip)});
    [[fallthrough]];
  case Datum::Unset:
  case Datum::Lost:
    D.Size = P.Size;
    return D;
  case Datum::Real:
    return Datum::lost(P.Size, PartOfReal);
  case Datum::Pointer:
    if (any_of(D.Targets,
               [](const Target &T) { return T.Object > WildObject; }))
      return Datum::lost(P.Size, PartOfPointer);
    break;
  case Datum::Repeated:
    D.Size = P.Skip + P.Size;
    if (!P.Skip)
      return D;
    if (D.Size > WidestInteger)
      return Datum::lost(P.Size, TooWide);
    break;
  case Datum::Truth:
  case Datum::Integer:
    break;
  }
  return sliceOfInteger(M, {P.Size, P.Skip, asInteger(M, D)});
}

Datum integerOfPointer(Machine &M, const Datum &Pointer) {
  std::vector<Target> Targets = possibleTargets(M, Pointer);
  if (all_of(Targets, [](const Target &T) { return T.Object > WildObject; }))
    refuse(PartOfPointer);
  // Where an object lies is not modelled, so its address is any number.
  Value *Number = nullptr;
  for (const Target &T : Targets) {
    Value *One =
        T.Object == NoObject ? T.Steps[0].Count : unsetNumber(M, Sort::Int);
    Number = Number ? M.Out.select(isAimedAt(M, Pointer, T), One, Number) : One;
  }
  return Datum::integer(M.Out.wrap(Number, rangeOf(Pointer.Size, false)),
                        Pointer.Size, false);
}

Value *realOfBits(Machine &M, const ConstantInt &Pattern, int64_t Size) {
  if (Size != 32 && Size != 64)
    refuse(PartOfReal);
  return M.Out.real(modelConstant(
      APFloat(Size == 32 ? APFloat::IEEEsingle() : APFloat::IEEEdouble(),
              Pattern.getValue().trunc(Size))));
}

} // namespace

void requireTracked(const Datum &D) {
  if (D.Kind == Datum::Lost)
    refuse(D.Why ? D.Why : "", D.Why ? Refusal::Local : Refusal::Echo);
}

Datum gather(Machine &M, const Bits &All) {
  if (All.pieces().size() == 1)
    return gatherPiece(M, All.pieces()[0]);
  if (all_of(All.pieces(), [](const Piece &P) { return isZero(P.Whole); }))
    return repeated(M.Out.integer(0), All.size());
  if (All.size() > WidestInteger)
    return Datum::lost(All.size(), TooWide);
  Value *Sum = M.Out.integer(0);
  int64_t At = 0;
  for (const Piece &P : All.pieces()) {
    Datum Part = gatherPiece(M, P);
    if (Part.Kind == Datum::Lost || Part.Kind == Datum::Real)
      return Datum::lost(All.size(),
                         Part.Kind == Datum::Real ? PartOfReal : Part.Why);
    Sum = M.Out.add(Sum, M.Out.mul(asInteger(M, Part, false), weight(M, At)));
    At += P.Size;
  }
  return Datum::integer(Sum, All.size(), false);
}

Datum asInteger(Machine &M, const Bits &All) {
  Datum D = gather(M, All);
  requireTracked(D);
  if (D.Size > WidestInteger)
    refuse(TooWide);
  IntRange Signed = rangeOf(D.Size, true), Unsigned = rangeOf(D.Size, false);
  Datum Whole = Datum::integer(nullptr, D.Size, false);
  Whole.IsSet = D.IsSet;
  switch (D.Kind) {
  case Datum::Integer:
    return D;
  case Datum::Pointer:
    return integerOfPointer(M, D);
  case Datum::Lost:
  case Datum::Unset:
    return Datum::integer(M.Out.wrap(unsetNumber(M, Sort::Int), Signed), D.Size,
                          true);
  case Datum::Truth:
    Whole.Number = M.Out.oneIf(D.Number);
    return Whole;
  case Datum::Repeated: {
    mpz_class Ones =
        rangeOf(alignTo(D.Size, ByteBits), false).max() / UINT8_MAX;
    Whole.Number = orUnset(M, D, M.Out.mul(D.Number, M.Out.integer(Ones)));
    break;
  }
  case Datum::Opaque:
    Whole.Number = orUnset(M, D, view(M, Sort::Int, D.Number, D.Size));
    break;
  case Datum::Real:
    if (!isInput(M, D.Number))
      refuse(PartOfReal);
    Whole.Number = view(M, Sort::Int, D.Number, D.Size);
  }
  Whole.Number = M.Out.wrap(Whole.Number, Unsigned);
  return Whole;
}

Value *asInteger(Machine &M, const Bits &All, bool IsSigned) {
  Datum D = asInteger(M, All);
  return D.IsSigned == IsSigned
             ? D.Number
             : M.Out.wrap(D.Number, rangeOf(D.Size, IsSigned));
}

Value *asReal(Machine &M, const Bits &All) {
  Datum D = gather(M, All);
  requireTracked(D);
  if (D.Kind == Datum::Real)
    return D.Number;
  if (D.Kind == Datum::Unset)
    return unsetNumber(M, Sort::Real);
  if (D.Kind == Datum::Opaque || isInput(M, D.Number))
    return orUnset(M, D, view(M, Sort::Real, D.Number, D.Size));
  if (D.Kind == Datum::Repeated && D.Number == M.Out.integer(0))
    return orUnset(M, D, M.Out.real(0));
  if (auto *Pattern = dyn_cast<ConstantInt>(asInteger(M, D).Number))
    return realOfBits(M, *Pattern, D.Size);
  refuse("the bits of an integer are used as a floating-point number, as "
         "through a union or a pointer cast, which cannot be modelled; convert "
         "its value instead");
}

Value *asTruth(Machine &M, const Bits &All) {
  Datum D = gather(M, All);
  if (D.Kind == Datum::Truth)
    return D.Number;
  if (D.Kind == Datum::Unset)
    return unsetNumber(M, Sort::Bool);
  return M.Out.equal(M.Out.wrap(asInteger(M, D).Number, {1, false}),
                     M.Out.integer(1));
}

Datum asPointer(Machine &M, const Bits &All) {
  Datum D = gather(M, All);
  if (D.Kind == Datum::Pointer)
    return D;
  if (D.Kind == Datum::Unset)
    return pointerTo(M, {WildObject});
  if (D.Kind == Datum::Real)
    refuse(PartOfReal);
  return pointerFrom(M, asInteger(M, D).Number);
}

Datum pointerTo(Machine &M, Target T) {
  Datum Pointer{Datum::Pointer, M.PointerBits, M.idOf(T)};
  Pointer.Targets.push_back(std::move(T));
  return Pointer;
}

Datum pointerFrom(Machine &M, Value *Address) {
  return pointerTo(M, {NoObject, 0, {{1, Address}}});
}

Datum opaque(Machine &M, int64_t Size) {
  return {Datum::Opaque, Size, M.Out.create({Op::Opaque, Sort::Int})};
}

Datum repeated(Value *Byte, int64_t Size) {
  return {Datum::Repeated, Size, Byte};
}

bool isZero(const Datum &D) {
  const Value *Number = nullptr;
  if (D.Kind == Datum::Repeated || D.Kind == Datum::Integer)
    Number = D.Number;
  else if (D.Targets.size() == 1 && D.Targets[0].Object == NoObject)
    Number = D.Targets[0].Steps[0].Count;
  return Number && !D.IsSet && smallConstant(Number) == 0;
}

Value *isAimedAt(Machine &M, const Datum &Pointer, const Target &T) {
  if (Pointer.Targets.size() == 1)
    return M.Out.boolean(true);
  if (T.Object != WildObject)
    return M.Out.equal(Pointer.Number, M.idOf(T));
  // The objects that are gone have kept their own numbers.
  Value *IsOther = M.Out.boolean(false);
  for (const Target &Other : Pointer.Targets)
    if (Other.Object != WildObject)
      IsOther = M.Out.either(IsOther, isAimedAt(M, Pointer, Other));
  return M.Out.invert(IsOther);
}

std::vector<Target> possibleTargets(Machine &M, const Datum &Pointer) {
  assert(Pointer.Kind == Datum::Pointer);
  if (Pointer.Targets.size() == 1 || isArray(sortOf(Pointer.Number)))
    return Pointer.Targets;
  M.spend(int64_t(Pointer.Targets.size()));
  std::vector<Target> Possible;
  for (const Target &T : Pointer.Targets) {
    std::optional<bool> IsIt =
        M.Logic.decide(M.Now.Known, {Fact::Equal, Pointer.Number, M.idOf(T)});
    if (IsIt == true)
      return {T};
    if (!IsIt || T.Object == WildObject)
      Possible.push_back(T);
  }
  // No run takes a path that rules them all out.
  return Possible.empty() ? Pointer.Targets : Possible;
}

std::optional<int64_t> smallConstant(const Value *V) {
  const auto *Number = dyn_cast<ConstantInt>(V);
  if (!Number || Number->getValue().abs().uge(MaxOffset))
    return std::nullopt;
  return Number->getSExtValue();
}

double modelConstant(const APFloat &Value) {
  // A double is read as a widened float when that makes its denominator this
  // many times smaller.
  constexpr int MuchSimpler = 1024;
  APFloat Wide = Value;
  bool LosesInfo = false;
  Wide.convert(APFloat::IEEEdouble(), APFloat::rmNearestTiesToEven, &LosesInfo);
  double Number = Wide.convertToDouble();
  if (Number == 0)
    return 0;
  if (!(std::abs(Number) < 0x1p24) || double(float(Number)) != Number)
    return Number;
  Rational Narrow = simplestFraction(float(Number));
  bool WasFloat =
      &Value.getSemantics() == &APFloat::IEEEsingle() ||
      Narrow.get_den() * MuchSimpler <= simplestFraction(Number).get_den();
  return WasFloat ? nearestDouble(Narrow) : Number;
}

} // namespace checkdp::lower
