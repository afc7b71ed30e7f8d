#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Initial.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

[[noreturn]] void refuseApart() {
  refuse("pointers into different objects are subtracted or compared, which "
         "cannot be modelled; pass a pointer and a length");
}

Value *unsetTruth(Machine &M) { return M.Out.create({Op::Unset, Sort::Bool}); }

Bits numberOf(Machine &M, const Target &T) {
  return asInteger(M, pointerTo(M, T));
}

bool isEndOfStorage(const Target &T) { return T.Offset == EndOfStorage; }

/// Whether an address that is only a number is that of a target.
Value *meetsNumber(Machine &M, const Target &Number, const Target &T) {
  const Object &O = M.object(T.Object);
  // The caller may pass a small number, or a sentinel, as a pointer.
  bool MayBeNumber = O.Kind == Object::Pointee && !O.Initial->IsNeverNull &&
                     !O.Initial->IsPrivate &&
                     smallConstant(Number.Steps[0].Count) != 0;
  if (isForeign(Number) || MayBeNumber) {
    // Only memory that others know of can be behind a foreign pointer.
    auto Exposed = M.Now.Exposed.lower_bound({T.Object, -Endless, -Endless});
    if (O.isAllocated() &&
        (Exposed == M.Now.Exposed.end() || Exposed->Object != T.Object))
      return M.Out.boolean(false);
    Value *Where = positionsOf(M, T, {T.Object, -1}).First;
    Value *Address =
        M.Out.pure("view", Sort::Int, {M.Out.integer(T.Object), Where});
    return M.Out.equal(asInteger(M, pointerTo(M, Number), false), Address);
  }
  if (smallConstant(Number.Steps[0].Count) != 0)
    return M.Out.boolean(false);
  if (const auto *G = dyn_cast_or_null<GlobalValue>(O.Origin);
      G && G->hasExternalWeakLinkage())
    refuse("the address of a weak symbol is tested, which cannot be modelled; "
           "test a number instead");
  // An empty container may have no storage, which only its own code expects.
  if (O.IsStorage && !O.Keys && !isSystemFunction(*M.Stack.back().Callee))
    return unsetTruth(M);
  return O.Kind == Object::Pointee ? isNull(M, T.Object) : M.Out.boolean(false);
}

/// Inputs do not overlap, but one may begin where another ends.
Value *inputsMeet(Machine &M, const Target &A, const Target &B) {
  if (M.object(A.Object).IsStorage || M.object(B.Object).IsStorage)
    return unsetTruth(M);
  for (const Target *T : {&A, &B})
    if (positionOf(*T) != 0 && !(T->FieldSize && positionOf(*T) == T->Offset))
      refuseApart();
  // They do if one is an empty range, which a counterexample need not pass.
  Value *IsEmpty =
      M.Out.create({Op::Opaque, Sort::Bool, {M.Out.boolean(false)}});
  if (M.object(A.Object).Kind != M.object(B.Object).Kind)
    return IsEmpty;
  Value *First = isNull(M, A.Object), *Second = isNull(M, B.Object);
  return M.Out.select(M.Out.either(First, Second), M.Out.both(First, Second),
                      IsEmpty);
}

Value *meet(Machine &M, const Target &A, const Target &B) {
  if (A.Object > B.Object)
    return meet(M, B, A);
  if (A.Object == WildObject || B.Object == WildObject)
    return unsetTruth(M);
  if (B.Object == NoObject) {
    Value *First = asInteger(M, numberOf(M, A), false);
    return M.Out.equal(First, asInteger(M, numberOf(M, B), false));
  }
  if (A.Object == NoObject)
    return meetsNumber(M, A, B);
  if (A.Object == B.Object) {
    if (isEndOfStorage(A) != isEndOfStorage(B))
      return M.Out.boolean(false);
    Positions Both = positionsOf(M, A, B);
    return M.Out.equal(Both.First, Both.Second);
  }
  const Object &First = M.object(A.Object), &Second = M.object(B.Object);
  auto IsCallers = [](const Object &O) {
    return O.Kind == Object::Pointee || O.Kind == Object::Global;
  };
  if (IsCallers(First) && IsCallers(Second) &&
      (First.Kind == Object::Pointee || Second.Kind == Object::Pointee))
    return inputsMeet(M, A, B);
  // The caller may pass a constant that the function names too.
  if (is_contained({First.Kind, Second.Kind}, Object::Pointee) &&
      is_contained({First.Kind, Second.Kind}, Object::Constant))
    return meetsNumber(
        M,
        pointerFrom(M, M.Out.pure("view", Sort::Int,
                                  {M.Out.integer(A.Object),
                                   positionsOf(M, A, {A.Object, -1}).First}))
            .Targets[0],
        B);
  if (First.Kind == Object::Constant && Second.Kind == Object::Constant)
    M.assume(
        "constants with different names or texts have different addresses");
  // Memory that has been given back may have been handed out again.
  if ((!M.isAlive(A.Object) || !M.isAlive(B.Object)) &&
      First.Kind == Second.Kind)
    return unsetTruth(M);
  return M.Out.boolean(false);
}

/// What `Compute` gives for the two targets that the pointers have. Those in
/// different objects give any value, and are refused if there is no other pair.
Bits withinObject(Machine &M, const Datum &A, const Datum &B, int64_t Size,
                  function_ref<Bits(const Positions &)> Compute) {
  bool HasPair = false, HasObjects = false;
  Bits Result = byTarget(M, A, [&](const Target &Mine) {
    return byTarget(M, B, [&](const Target &Theirs) -> Bits {
      HasObjects |= Mine.Object != WildObject && Theirs.Object != WildObject;
      if (Mine.Object != Theirs.Object || Mine.Object == WildObject)
        return Datum::unset(Size);
      HasPair = true;
      if (Mine.Object == NoObject)
        return Compute({asInteger(M, numberOf(M, Mine), false),
                        asInteger(M, numberOf(M, Theirs), false), 1});
      if (isEndOfStorage(Mine) || isEndOfStorage(Theirs))
        return Compute({M.Out.integer(isEndOfStorage(Mine) * EndOfStorage),
                        M.Out.integer(isEndOfStorage(Theirs) * EndOfStorage),
                        1});
      return Compute(positionsOf(M, Mine, Theirs));
    });
  });
  if (!HasPair && HasObjects)
    refuseApart();
  return Result;
}

/// The bits of an address below `Limit`, a power of two, if they are known.
std::optional<int64_t> lowBits(Machine &M, const Target &T, int64_t Limit) {
  int64_t Low = T.Offset;
  for (const Subscript &Step : T.Steps) {
    std::optional<int64_t> Bytes = positionOf({T.Object, 0, {Step}});
    if (!Bytes && Step.Stride % Limit != 0)
      return std::nullopt;
    Low += Bytes.value_or(0);
  }
  if (M.object(T.Object).Alignment < Limit)
    return std::nullopt;
  return mod(Low, Limit);
}

std::optional<Bits> withNumber(Machine &M, unsigned Opcode, Target T,
                               const Bits &Other) {
  Value *Number = asInteger(M, Other, true);
  std::optional<int64_t> Fixed = smallConstant(Number);
  auto Moved = [&](int64_t Bytes) {
    return fieldOf(M, pointerTo(M, T), Bytes);
  };
  if (Opcode == Instruction::Add || Opcode == Instruction::Sub) {
    int Sign = Opcode == Instruction::Add ? 1 : -1;
    if (Fixed)
      return Moved(Sign * *Fixed);
    auto [Count, Unit] = factorOut(M, Number, /*IsSigned=*/true);
    return pointerTo(
        M, advance(M, T, M.Out.mul(Count, M.Out.integer(Sign)), Unit));
  }
  if (!Fixed)
    return std::nullopt;
  int64_t Mask = *Fixed;
  if (Opcode == Instruction::URem && isPowerOf2_64(Mask))
    std::tie(Opcode, Mask) = std::pair(Instruction::And, Mask - 1);
  std::optional<int64_t> Low =
      lowBits(M, T, int64_t(NextPowerOf2(Mask < 0 ? ~Mask : Mask)));
  if (!Low)
    return std::nullopt;
  if (Opcode == Instruction::And && Mask >= 0)
    return Datum::integer(M.Out.integer(*Low & Mask), M.PointerBits, false);
  if (Opcode == Instruction::And)
    return Moved((*Low & Mask) - *Low);
  if (Mask >= 0 && (Opcode == Instruction::Or || Opcode == Instruction::Xor))
    return Moved((Opcode == Instruction::Or ? *Low | Mask : *Low ^ Mask) -
                 *Low);
  return std::nullopt;
}

} // namespace

bool holdsAddress(const Bits &All) {
  const Datum *Only = All.whole();
  return Only && any_of(Only->Targets,
                        [](const Target &T) { return T.Object > WildObject; });
}

Value *compareNumbers(Folder &Out, CmpInst::Predicate How, Value *A, Value *B) {
  if (ICmpInst::isEquality(How))
    return How == CmpInst::ICMP_EQ ? Out.equal(A, B)
                                   : Out.invert(Out.equal(A, B));
  if (ICmpInst::isGT(How) || ICmpInst::isGE(How))
    std::swap(A, B);
  return Out.op(CmpInst::isStrictPredicate(How) ? Op::Lt : Op::Le, {A, B});
}

Value *comparePointers(Machine &M, CmpInst::Predicate How, const Datum &A,
                       const Datum &B) {
  if (!ICmpInst::isEquality(How))
    return asTruth(M, withinObject(M, A, B, ByteBits, [&](const Positions &P) {
                     return Datum::truth(
                         compareNumbers(M.Out, How, P.First, P.Second));
                   }));
  Value *Same = asTruth(M, byTarget(M, A, [&](const Target &Mine) {
                          return byTarget(M, B, [&](const Target &Theirs) {
                            return Datum::truth(meet(M, Mine, Theirs));
                          });
                        }));
  return How == CmpInst::ICMP_EQ ? Same : M.Out.invert(Same);
}

Value *precedesInObject(Machine &M, const Datum &A, const Datum &B) {
  return asTruth(M, byTarget(M, A, [&](const Target &Mine) {
                   return byTarget(M, B, [&](const Target &Theirs) {
                     if (Mine.Object != Theirs.Object)
                       return Datum::truth(M.Out.boolean(false));
                     Positions P = positionsOf(M, Mine, Theirs);
                     return Datum::truth(M.Out.less(P.First, P.Second));
                   });
                 }));
}

Bits bytesBetween(Machine &M, const Datum &From, const Datum &To) {
  return withinObject(M, To, From, To.Size, [&](const Positions &P) {
    Value *Gap = M.Out.sub(P.First, P.Second);
    return Datum::integer(M.Out.mul(Gap, M.Out.integer(P.Unit)), To.Size, true);
  });
}

Bits computeOnAddress(
    Machine &M, unsigned Opcode, const Bits &Left, const Bits &Right,
    function_ref<Bits(const Bits &, const Bits &)> OnNumbers) {
  int64_t Size = Left.size();
  auto IsPointer = [](const Bits &All) {
    return All.whole() && All.whole()->Kind == Datum::Pointer;
  };
  if (Opcode == Instruction::Sub && IsPointer(Left) && IsPointer(Right))
    return bytesBetween(M, *Right.whole(), *Left.whole());
  if (!holdsAddress(Left) && Instruction::isCommutative(Opcode))
    return computeOnAddress(M, Opcode, Right, Left, OnNumbers);
  if (!holdsAddress(Left) || holdsAddress(Right))
    return OnNumbers(Left, Right);
  bool IsKnown = false;
  Bits Result = byTarget(M, *Left.whole(), [&](const Target &T) -> Bits {
    std::optional<Bits> One;
    if (T.Object != WildObject)
      One = T.Object == NoObject ? OnNumbers(numberOf(M, T), Right)
                                 : withNumber(M, Opcode, T, Right);
    IsKnown |= One.has_value();
    // Where an object lies is not modelled, so the rest is any number.
    return One ? *One : asInteger(M, Datum::unset(Size));
  });
  if (!IsKnown)
    refuse("the bits of an address are used as a number, which cannot be "
           "modelled; use an index");
  return Result;
}

} // namespace checkdp::lower
