#include "pass/lower/memory/Address.h"
#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/Operator.h"
#include "llvm/IR/PatternMatch.h"
#include <numeric>

using namespace llvm;

namespace checkdp::lower {
namespace {

Subscript *findStep(Target &T, int64_t Stride) {
  auto *Found = std::ranges::find(T.Steps, Stride, &Subscript::Stride);
  return Found == T.Steps.end() ? nullptr : Found;
}

Subscript &stepFor(Machine &M, Target &T, int64_t Stride, int64_t Extent) {
  if (Subscript *Known = findStep(T, Stride))
    return *Known;
  return *T.Steps.insert(
      find_if(T.Steps, [&](const Subscript &S) { return S.Stride < Stride; }),
      {Stride, M.Out.integer(0), Extent});
}

std::optional<int64_t> bytesOf(const Subscript &Step) {
  std::optional<int64_t> Count = smallConstant(Step.Count);
  if (!Count || std::abs(*Count) >= MaxOffset / Step.Stride)
    return std::nullopt;
  return *Count * Step.Stride;
}

void shift(Machine &M, Target &T, int64_t Bytes) {
  if (T.Object == NoObject)
    T.Steps[0].Count = M.Out.add(T.Steps[0].Count, M.Out.integer(Bytes));
  else if (T.Object != WildObject)
    T.Offset += Bytes;
  if (std::abs(T.Offset) > MaxOffset)
    refuse("this address is far outside its object");
}

/// A type of `Bytes` starts here, so no array of smaller elements encloses it,
/// and the bounds of one say nothing more.
void enter(Machine &M, Target &T, int64_t Bytes) {
  erase_if(T.Steps, [&](Subscript &Step) {
    if (Step.Stride >= Bytes)
      return false;
    std::optional<int64_t> Fixed = bytesOf(Step);
    Step.Extent = Subscript::Unknown;
    if (Fixed.value_or(0) != 0) {
      T.Offset += *Fixed;
      T.FieldSize = 0;
    }
    return Fixed.has_value();
  });
  shift(M, T, 0);
}

void enterArray(Machine &M, Target &T, Type *Whole) {
  auto *Array = dyn_cast<ArrayType>(Whole);
  if (!Array)
    return;
  auto Stride = int64_t(M.Sizes.getTypeAllocSize(Array->getElementType()));
  auto Extent = int64_t(Array->getNumElements());
  // Before flexible array members, C programs declared one element.
  if (!Extent || (Extent == 1 && M.object(T.Object).Kind == Object::Heap))
    Extent = Subscript::Flexible;
  if (!Stride)
    return;
  enter(M, T, std::max<int64_t>(Extent, 1) * Stride);
  stepFor(M, T, Stride, Extent);
  enterArray(M, T, Array->getElementType());
}

/// Whether a step back would leave the array or the object.
bool isAtStart(Machine &M, Target &T, int64_t Stride) {
  const Subscript *Along = findStep(T, Stride);
  if (Along && Along->Extent != Subscript::Unknown)
    return Along->Count == M.Out.integer(0) && Along == T.Steps.begin();
  // The caller's pointer may lead into the middle of an array.
  const Object &O = M.object(T.Object);
  return T.Object != NoObject && positionOf(T) == 0 &&
         (O.Kind != Object::Pointee || O.IsStorage);
}

/// `p - k` is `p + (0 - k)`, which wraps if `k` is unsigned.
bool isNegation(const Value *Index) {
  return PatternMatch::match(Index,
                             PatternMatch::m_Neg(PatternMatch::m_Value()));
}

/// Whether an array of `Bytes` here may be the first of several, which a
/// pointer to one of its elements may walk on into.
bool isFirstRow(Machine &M, const Target &T, int64_t Bytes) {
  const Object &O = M.object(T.Object);
  return T == Target{T.Object} && O.Size != Bytes * ByteBits &&
         (O.Kind == Object::Heap || O.Kind == Object::Pointee);
}

void subscript(Machine &M, Target &T, const Bits &Index, int64_t Stride,
               bool IsForward, bool IsBackward) {
  // An index that reads as negative is out of bounds where none can be, and so
  // needs no conversion.
  bool KeepsReading = Index.size() == M.PointerBits && !IsBackward &&
                      (IsForward || isAtStart(M, T, Stride));
  Value *Count =
      KeepsReading ? asInteger(M, Index).Number : asInteger(M, Index, true);
  if (Stride == 1 && !isa<Constant>(Count) && !findStep(T, 1))
    std::tie(Count, Stride) = factorOut(M, Count, /*IsSigned=*/true);
  T = advance(M, std::move(T), Count, Stride);
}

Target follow(Machine &M, Target T, const GEPOperator &Step,
              ArrayRef<Bits> Indices) {
  Type *Outer = nullptr;
  bool IsObject = T.Object > WildObject;
  auto It = gep_type_begin(Step);
  for (const Bits &Index : Indices) {
    const auto *Fixed = dyn_cast<ConstantInt>(It.getOperand());
    auto Size = int64_t(M.Sizes.getTypeAllocSize(It.getIndexedType()));
    if (StructType *Struct = It.getStructTypeOrNull()) {
      const StructLayout &Fields = *M.Sizes.getStructLayout(Struct);
      if (IsObject)
        enter(M, T, int64_t(Fields.getSizeInBytes()));
      shift(M, T, int64_t(Fields.getElementOffset(Fixed->getZExtValue())));
      if (IsObject) {
        enterArray(M, T, It.getIndexedType());
        T.FieldSize = Size;
      }
    } else if (isa<Constant>(Step) && !Outer && Size == 1 && Fixed) {
      // Clang gives a constant address in bytes, which follow no array.
      shift(M, T, Fixed->getSExtValue());
      T.FieldSize = 0;
    } else if (Size) {
      if (Outer && IsObject)
        enterArray(M, T, Outer);
      if (!Fixed || !Fixed->isZero())
        subscript(M, T, Index, Size, isa_and_nonnull<ArrayType>(Outer),
                  isNegation(It.getOperand()));
      else if (!Outer && It.getIndexedType()->isArrayTy() &&
               isFirstRow(M, T, Size))
        stepFor(M, T, Size, Subscript::Unknown);
    }
    Outer = (It++).getIndexedType();
  }
  return T;
}

Datum mapTargets(Machine &M, const Datum &From,
                 function_ref<Target(const Target &)> Move) {
  Datum To = From;
  bool KeepsKeys = true;
  for (Target &T : To.Targets)
    KeepsKeys &= std::exchange(T, Move(T)).key() == T.key();
  if (KeepsKeys)
    return To;
  return asPointer(M, byTarget(M, From, From.Targets, [&](const Target &T) {
                     return pointerTo(M, To.Targets[&T - From.Targets.data()]);
                   }));
}

} // namespace

int64_t widthOf(const Machine &M, Type *T) {
  return T->isIntegerTy(1) ? ByteBits : int64_t(M.Sizes.getTypeSizeInBits(T));
}

Datum offsetBy(Machine &M, const GEPOperator &Step,
               function_ref<Bits(const Value *)> ValueOf) {
  if (Step.getType()->isVectorTy())
    refuse("vectors of pointers cannot be modelled; use a loop");
  SmallVector<Bits, 2> Indices;
  for (const Value *Index : Step.indices())
    Indices.push_back(ValueOf(Index));
  return mapTargets(
      M, asPointer(M, ValueOf(Step.getPointerOperand())),
      [&](const Target &T) { return follow(M, T, Step, Indices); });
}

Target advance(Machine &M, Target From, Value *Count, int64_t Stride) {
  if (From.Object == WildObject)
    return From;
  if (From.Object == NoObject)
    Count = M.Out.mul(Count, M.Out.integer(std::exchange(Stride, 1)));
  Subscript &Step = stepFor(M, From, Stride, Subscript::Unknown);
  Step.Count = M.Out.add(Step.Count, Count);
  return From;
}

Datum advance(Machine &M, const Datum &From, Value *Count, int64_t Stride) {
  return mapTargets(
      M, From, [&](const Target &T) { return advance(M, T, Count, Stride); });
}

Datum fieldOf(Machine &M, const Datum &From, int64_t Bytes) {
  return mapTargets(M, From, [&](Target T) {
    shift(M, T, Bytes);
    T.FieldSize = 0;
    return T;
  });
}

Datum wordOf(Machine &M, const Datum &From, int64_t Words) {
  return fieldOf(M, From, Words * M.PointerBits / ByteBits);
}

std::optional<int64_t> positionOf(const Target &T) {
  int64_t Position = T.Offset;
  for (const Subscript &Step : T.Steps) {
    std::optional<int64_t> Bytes = bytesOf(Step);
    if (!Bytes)
      return std::nullopt;
    Position += *Bytes;
  }
  return Position;
}

std::pair<Value *, int64_t> factorOut(Machine &M, Value *Number,
                                      bool IsSigned) {
  bool IsModular = false;
  auto Factor = [&](auto &Self, Value *V,
                    unsigned Depth) -> std::pair<Value *, int64_t> {
    if (std::optional<int64_t> Fixed = smallConstant(V); Fixed > 0)
      return {M.Out.integer(1), *Fixed};
    Operation O = Depth < MaxFactorDepth ? decode(V) : Operation();
    if (O.Code == Op::Wrap && std::abs(O.Id) == M.PointerBits)
      if (auto [Count, Unit] = Self(Self, O.operand(), Depth + 1); Unit > 1) {
        IsModular = true;
        return {Count, Unit};
      }
    if (O.Code != Op::Mul && O.Code != Op::Add && O.Code != Op::Sub)
      return {V, 1};
    auto [Left, LeftUnit] = Self(Self, O.left(), Depth + 1);
    auto [Right, RightUnit] = Self(Self, O.right(), Depth + 1);
    int64_t Unit = std::gcd(LeftUnit, RightUnit);
    if (O.Code == Op::Mul && LeftUnit < MaxOffset / RightUnit &&
        LeftUnit * RightUnit > 1)
      return {M.Out.mul(Left, Right), LeftUnit * RightUnit};
    if (O.Code == Op::Mul || Unit == 1)
      return {V, 1};
    Left = M.Out.mul(Left, M.Out.integer(LeftUnit / Unit));
    Right = M.Out.mul(Right, M.Out.integer(RightUnit / Unit));
    return {M.Out.op(O.Code, {Left, Right}), Unit};
  };
  auto [Count, Unit] = Factor(Factor, Number, 0);
  // The standard library checks its own sizes before it multiplies them.
  if (!IsModular || Unit == 1 || M.isInLibrary())
    return {Unit == 1 ? Number : Count, Unit};

  auto Width = unsigned(M.PointerBits - countr_zero(uint64_t(Unit)));
  // With an odd factor left in the unit, a count may wrap to a small size.
  if (!isPowerOf2_64(Unit))
    M.assume("no number of elements times their size wraps around");
  return {M.Out.wrap(Count, {Width, IsSigned}), Unit};
}

Positions positionsOf(Machine &M, const Target &A, const Target &B) {
  assert(A.Object == B.Object);
  auto Differs = [&](const Subscript &Step, const Target &Other) {
    return Step.Count != M.Out.integer(0) &&
           none_of(Other.Steps, [&](const Subscript &Twin) {
             return Twin.Stride == Step.Stride && Twin.Count == Step.Count;
           });
  };
  int64_t Unit = A.Offset - B.Offset;
  for (auto [Mine, Other] : {std::pair(&A, &B), std::pair(&B, &A)})
    for (const Subscript &Step : Mine->Steps)
      if (Differs(Step, *Other))
        Unit = std::gcd(Unit, Step.Stride);
  Unit = std::max<int64_t>(std::abs(Unit), 1);
  auto PositionOf = [&](const Target &Mine, const Target &Other) {
    Value *Sum =
        M.Out.integer((Mine.Offset - std::min(A.Offset, B.Offset)) / Unit);
    for (const Subscript &Step : Mine.Steps)
      if (Differs(Step, Other))
        Sum = M.Out.add(
            M.Out.mul(Step.Count, M.Out.integer(Step.Stride / Unit)), Sum);
    return Sum;
  };
  Value *First = PositionOf(A, B);
  return {First, PositionOf(B, A), Unit};
}

} // namespace checkdp::lower
