#include "pass/lower/state/Shape.h"
#include "llvm/IR/Constants.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr char Mixed[] =
    "memory that holds a floating-point number on one path and something else "
    "on another is used here, which cannot be modelled; keep them in separate "
    "fields";
constexpr char TooManyTargets[] =
    "a pointer here may reach too many objects, as in a linked list, which "
    "cannot be modelled; keep the data in an array";

Datum::KindType commonKind(ArrayRef<Datum> All) {
  auto Has = [&](Datum::KindType Kind) {
    return any_of(All, [&](const Datum &D) { return D.Kind == Kind; });
  };
  if (Has(Datum::Real))
    return all_of(All,
                  [](const Datum &D) {
                    return D.Kind == Datum::Real || D.Kind == Datum::Unset ||
                           D.Kind == Datum::Opaque || isZero(D) ||
                           (D.Kind == Datum::Repeated &&
                            smallConstant(D.Number) == 0);
                  })
               ? Datum::Real
               : Datum::Lost;
  for (Datum::KindType Kind : {Datum::Pointer, Datum::Integer})
    if (Has(Kind))
      return Kind;
  if (Has(Datum::Truth))
    return Has(Datum::Opaque) || Has(Datum::Repeated) ? Datum::Integer
                                                      : Datum::Truth;
  if (Has(Datum::Opaque))
    return Datum::Opaque;
  return Has(Datum::Repeated) ? Datum::Repeated : Datum::Unset;
}

/// What only one of the two knows of the array is forgotten.
void widen(Target &Shape, const Target &Other) {
  if (Shape.FieldSize != Other.FieldSize)
    Shape.FieldSize = 0;
  auto Find = [](auto &Steps, int64_t Stride) {
    return find_if(Steps, [&](auto &Step) { return Step.Stride <= Stride; });
  };
  for (Subscript &Step : Shape.Steps)
    if (const auto *Twin = Find(Other.Steps, Step.Stride);
        Twin == Other.Steps.end() || Twin->Stride != Step.Stride ||
        Twin->Extent != Step.Extent)
      Step.Extent = Subscript::Unknown;
  for (const Subscript &Step : Other.Steps)
    if (auto *At = Find(Shape.Steps, Step.Stride);
        At == Shape.Steps.end() || At->Stride != Step.Stride)
      Shape.Steps.insert(At, {Step.Stride, Step.Count});
}

void addTarget(Datum &Shape, const Target &New) {
  auto At = lower_bound(Shape.Targets, New,
                        [](auto &A, auto &B) { return A.key() < B.key(); });
  if (At == Shape.Targets.end() || At->key() != New.key())
    Shape.Targets.insert(At, New);
  else
    widen(*At, New);
}

Datum pointerShape(Machine &M, Datum Shape, ArrayRef<Datum> All) {
  for (const Datum &D : All) {
    if (D.Kind == Datum::Unset)
      addTarget(Shape, {WildObject});
    else if (D.Kind != Datum::Pointer)
      addTarget(Shape, {NoObject, 0, {{1, D.Number}}});
    for (const Target &T : D.Targets)
      addTarget(Shape, T);
  }
  size_t Variables = count_if(Shape.Targets, [&](const Target &T) {
    Object::KindType Kind = M.object(T.Object).Kind;
    return T.Offset || (Kind != Object::Constant && Kind != Object::Code);
  });
  return Variables > MaxTargets ? Datum::lost(Shape.Size, TooManyTargets)
                                : Shape;
}

/// The reading that needs no conversion of a variable.
bool commonSign(ArrayRef<Datum> All) {
  bool IsSigned = true;
  for (const Datum &D : All)
    if (D.Kind == Datum::Integer && !isa<Constant>(D.Number))
      return D.IsSigned;
    else if (D.Kind == Datum::Integer)
      IsSigned &= D.IsSigned;
  return IsSigned;
}

Datum withTargetsOf(Machine &M, const Datum &Pointer, Datum Shape) {
  Shape.Number = Pointer.Number;
  auto Own = Pointer.Targets.begin();
  for (Target &T : Shape.Targets) {
    bool IsOwn = Own != Pointer.Targets.end() && Own->key() == T.key();
    for (Subscript &Step : T.Steps) {
      Step.Count = nullptr;
      if (!IsOwn)
        continue;
      const auto *Twin =
          std::ranges::find(Own->Steps, Step.Stride, &Subscript::Stride);
      Step.Count =
          Twin == Own->Steps.end() ? blankLike(M, Pointer.Number) : Twin->Count;
    }
    Own += IsOwn;
  }
  assert(Own == Pointer.Targets.end() && "the shape lacks a target");
  return Shape;
}

Datum chooseDatum(Machine &M, Value *If, const Datum &Then, const Datum &Else) {
  Datum Shape = commonShape(M, {Then, Else});
  Datum Chosen = castTo(M, Then, Shape), Other = castTo(M, Else, Shape);
  for (auto [Mine, Theirs] : zip_equal(Chosen.leaves(), Other.leaves()))
    if (*Theirs)
      *Mine = *Mine ? M.Out.select(If, *Mine, *Theirs) : *Theirs;
  return Chosen;
}

} // namespace

Datum commonShape(Machine &M, ArrayRef<Datum> All,
                  std::optional<bool> IsSigned) {
  int64_t Size = All.front().Size;
  for (const Datum &D : All)
    if (D.Kind == Datum::Lost)
      return Datum::lost(Size, D.Why);
  Datum Shape{commonKind(All), Size};
  if (Shape.Kind == Datum::Lost)
    return Datum::lost(Size, Mixed);
  if (Shape.Kind == Datum::Unset)
    return Shape;
  // Leaves of a shape only say that they exist.
  Shape.Number = M.Out.boolean(true);
  if (Shape.Kind == Datum::Pointer)
    return pointerShape(M, Shape, All);
  if (Shape.Kind == Datum::Integer)
    Shape.IsSigned = IsSigned ? *IsSigned : commonSign(All);
  if (any_of(All, [](auto &D) { return D.IsSet || D.Kind == Datum::Unset; }))
    Shape.IsSet = Shape.Number;
  return Shape;
}

Datum castTo(Machine &M, const Datum &D, const Datum &Shape) {
  Datum Cast = Shape;
  bool IsUnset = D.Kind == Datum::Unset;
  if (Shape.IsSet)
    Cast.IsSet = D.IsSet ? D.IsSet : M.Out.boolean(!IsUnset);
  switch (Shape.Kind) {
  case Datum::Unset:
  case Datum::Lost:
    break;
  case Datum::Repeated:
  case Datum::Opaque:
    // A repeated byte is one of the things that opaque bits may be.
    Cast.Number = IsUnset ? M.Out.integer(0) : D.Number;
    break;
  case Datum::Truth:
    Cast.Number = asTruth(M, D);
    break;
  case Datum::Integer:
    Cast.Number = asInteger(M, D, Shape.IsSigned);
    break;
  case Datum::Real:
    Cast.Number = asReal(M, D);
    break;
  case Datum::Pointer:
    return withTargetsOf(M, asPointer(M, D), Shape);
  }
  return Cast;
}

Datum castColumnTo(Machine &M, const Datum &D, const Datum &Shape,
                   bool UnsetIsOpaque) {
  Datum Cast = Shape;
  Cast.IsSet = nullptr;
  if (Shape.isUniform())
    return Cast;
  if (D.Kind == Datum::Unset && Shape.Kind != Datum::Pointer) {
    Cast.Number = M.Out.create(
        {UnsetIsOpaque ? Op::Opaque : Op::Unset,
         Shape.Kind == Datum::Real ? Sort::RealArray : Sort::IntArray});
    return Cast;
  }
  if (D.isUniform() || !isArray(sortOf(D.Number))) {
    Cast = castTo(M, D, Cast);
    for (Value **Leaf : Cast.leaves())
      if (*Leaf)
        *Leaf = M.Out.op(Op::Fill, *Leaf);
    return Cast;
  }
  if (Shape.Kind != Datum::Pointer) {
    assert(D.Kind == Shape.Kind && "a column has one type");
    Cast.Number = D.Number;
    return Cast;
  }
  if (D.Kind == Datum::Pointer)
    return withTargetsOf(M, D, Cast);
  Datum Addresses = pointerFrom(M, D.Number);
  Addresses.Number = M.Out.op(Op::Fill, Addresses.Number);
  return withTargetsOf(M, Addresses, Cast);
}

Value *blankLike(Machine &M, const Value *Like) {
  Sort Type = sortOf(Like);
  return isArray(Type) ? M.Out.op(Op::Fill, M.Out.zero(elementOf(Type)))
                       : M.Out.zero(Type);
}

std::vector<int64_t> commonCuts(ArrayRef<Bits> All) {
  std::set<int64_t> Cuts;
  SmallVector<std::pair<int64_t, int64_t>> Solid;
  for (const Bits &Each : All) {
    int64_t At = 0;
    for (const Piece &P : Each.pieces()) {
      if (P.isWhole() &&
          (P.Whole.Kind == Datum::Real || P.Whole.Kind == Datum::Pointer))
        Solid.emplace_back(At, At + P.Size);
      Cuts.insert(At += P.Size);
    }
  }
  for (auto [Begin, End] : Solid)
    Cuts.erase(Cuts.upper_bound(Begin), Cuts.lower_bound(End));
  return {Cuts.begin(), Cuts.end()};
}

Bits choose(Machine &M, Value *If, const Bits &Then, const Bits &Else) {
  assert(Then.size() == Else.size());
  if (auto *Fixed = dyn_cast<ConstantInt>(If))
    return Fixed->isOne() ? Then : Else;
  Bits Chosen;
  for (int64_t End : commonCuts({Then, Else})) {
    int64_t Begin = Chosen.size();
    Bits A = Then.slice(Begin, End - Begin), B = Else.slice(Begin, End - Begin);
    if (A == B) {
      Chosen.append(A);
      continue;
    }
    Datum First = gather(M, A);
    Chosen.append(Bits(chooseDatum(M, If, First, gather(M, B))));
  }
  return Chosen;
}

Bits byTarget(Machine &M, const Datum &Pointer, ArrayRef<Target> Targets,
              function_ref<Bits(const Target &)> Compute) {
  Bits Chosen = Compute(Targets.front());
  for (const Target &T : Targets.drop_front()) {
    Bits One = Compute(T);
    Chosen = choose(M, isAimedAt(M, Pointer, T), One, Chosen);
  }
  return Chosen;
}

Bits byTarget(Machine &M, const Datum &Pointer,
              function_ref<Bits(const Target &)> Compute) {
  return byTarget(M, Pointer, possibleTargets(M, Pointer), Compute);
}

} // namespace checkdp::lower
