#include "pass/lower/evaluate/MemoryInstructions.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Names.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

Bits loadAs(Machine &M, const Datum &Address, Type *T) {
  return load(M, Address, widthOf(M, T),
              T->isPointerTy()         ? Reading::Pointer
              : T->isFloatingPointTy() ? Reading::Real
              : T->isIntegerTy()       ? Reading::Integer
                                       : Reading::Bytes);
}

/// A store fills its last byte.
void storeBytes(Machine &M, const Datum &Address, Bits Value) {
  if (int64_t Spare = mod(-Value.size(), ByteBits))
    Value.append(Bits(Datum::unset(Spare)));

  store(M, Address, Value);
  nameStored(M, Address, Value);
}

/// It says whether a static local variable has been initialised.
bool isGuard(const Object &O) {
  return O.Origin && O.Origin->getName().starts_with("_ZGV");
}

/// Another thread may see each value that shared memory holds.
void requireUnshared(Machine &M, const Datum &Address) {
  for (const Target &T : possibleTargets(M, Address))
    if (M.object(T.Object).isInput() && !isGuard(M.object(T.Object)))
      refuse("an atomic operation on memory that other threads may see cannot "
             "be modelled; move it out of the claimed function");
}

Bits updated(Machine &M, AtomicRMWInst::BinOp How, const Bits &Old,
             const Bits &Operand) {
  if (How == AtomicRMWInst::Xchg)
    return Operand;
  if (How != AtomicRMWInst::Add && How != AtomicRMWInst::Sub)
    refuse("this atomic operation cannot be modelled; use an ordinary one");
  Datum Before = asInteger(M, Old);
  return wrapped(M,
                 M.Out.op(How == AtomicRMWInst::Add ? Op::Add : Op::Sub,
                          {Before.Number, asInteger(M, Operand).Number}),
                 Old.size(), Before.IsSigned);
}

} // namespace

Bits accessMemory(Machine &M, const Instruction &I, OperandReader ValueOf) {
  if (I.isVolatile())
    refuse(
        "a volatile access cannot be modelled, as the value may change or be "
        "seen at any time; drop 'volatile'");
  if (isa<FenceInst>(I))
    return {};
  if (!isa<LoadInst, StoreInst, AtomicRMWInst>(I))
    refuse(Twine("the operation '") + I.getOpcodeName() +
           "' cannot be modelled; move it out of the claimed function");
  Datum Address =
      asPointer(M, ValueOf(I.getOperand(isa<StoreInst>(I) ? 1 : 0)));
  if (I.isAtomic())
    requireUnshared(M, Address);
  if (isa<StoreInst>(I)) {
    storeBytes(M, Address, ValueOf(I.getOperand(0)));
    return {};
  }
  Bits Old = loadAs(M, Address, I.getType());
  if (const auto *Update = dyn_cast<AtomicRMWInst>(&I))
    storeBytes(M, Address,
               updated(M, Update->getOperation(), Old,
                       ValueOf(Update->getValOperand())));
  return Old;
}

} // namespace checkdp::lower
