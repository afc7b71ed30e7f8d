// The intrinsics of LLVM that Clang writes without optimising.

#include "pass/lower/evaluate/Arithmetic.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/models/MathLibrary.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

bool nothing(Machine &, Call &) { return true; }
bool firstArgument(Machine &, Call &C) { return C.gives(C.Arguments[0]); }
bool trap(Machine &M, Call &) { M.stop(Op::Abort); }

void requirePlain(const Call &C) {
  if (cast<MemIntrinsic>(C.Site)->isVolatile())
    refuse(
        "a volatile access cannot be modelled, as the value may change or be "
        "seen at any time; drop 'volatile'");
}

bool copy(Machine &M, Call &C) {
  requirePlain(C);
  Datum To = C.pointer(0), From = C.pointer(1);
  copyMemory(M, To, From, C.count(2), isa<MemMoveInst>(C.Site));
  return true;
}

bool fill(Machine &M, Call &C) {
  requirePlain(C);
  Datum To = C.pointer(0);
  Value *Byte = C.integer(1, false);
  fillMemory(M, To, Byte, C.count(2));
  return true;
}

/// `__builtin_add_overflow` and the like give the wrapped result and a flag.
bool checked(Machine &M, Call &C) {
  const auto *I = dyn_cast<WithOverflowInst>(C.Site);
  if (!I)
    return false;
  Op Code = I->getBinaryOp() == Instruction::Add   ? Op::Add
            : I->getBinaryOp() == Instruction::Sub ? Op::Sub
                                                   : Op::Mul;
  IntRange Range{I->getLHS()->getType()->getIntegerBitWidth(), I->isSigned()};
  Value *Exact = M.Out.op(
      Code, {C.integer(0, Range.IsSigned), C.integer(1, Range.IsSigned)});
  Value *Overflows =
      M.Out.op(Op::Or, {M.Out.less(Exact, M.Out.integer(Range.min())),
                        M.Out.less(M.Out.integer(Range.max()), Exact)});
  const StructLayout &Pair =
      *M.Sizes.getStructLayout(cast<StructType>(I->getType()));
  return C.gives(Bits(Datum::unset(int64_t(Pair.getSizeInBits())))
                     .replaced(0, wrapped(M, Exact, Range.Bits, Range.IsSigned))
                     .replaced(int64_t(Pair.getElementOffsetInBits(1)),
                               Datum::truth(Overflows)));
}

bool countBits(Machine &M, Call &C) {
  Folder &Out = M.Out;
  Value *Number = C.integer(0, false), *Count = Out.integer(0);
  Intrinsic::ID Kind = C.Callee->getIntrinsicID();
  for (unsigned K = 0; K < C.Arguments[0].size(); ++K) {
    Value *Weight = Out.integer(mpz_class(1) << K);
    Value *Low = Out.wrap(Number, {K + 1, false});
    Value *Counts = Kind == Intrinsic::ctpop  ? Out.op(Op::Le, {Weight, Low})
                    : Kind == Intrinsic::ctlz ? Out.less(Number, Weight)
                                              : Out.equal(Low, Out.integer(0));
    Count = Out.add(Count, Out.oneIf(Counts));
  }
  return C.givesNumber(Count);
}

bool swapBytes(Machine &M, Call &C) {
  Bits Swapped;
  for (int64_t At = C.Arguments[0].size(); At > 0; At -= ByteBits)
    Swapped.append(C.Arguments[0].slice(At - ByteBits, ByteBits));
  return C.gives(gather(M, Swapped));
}

bool magnitude(Machine &M, Call &C) {
  return C.givesNumber(M.Out.magnitude(C.integer(0, true)));
}

bool testClass(Machine &M, Call &C) {
  auto Classes = cast<ConstantInt>(C.Site->getArgOperand(1))->getZExtValue();
  Value *Number = C.real(0);
  // An early answer keeps the code that handles a bad value out of the model.
  if (auto Finite = Classes & fcFinite;
      (!Finite || Finite == fcFinite) && M.Logic.isFinite(M.Now.Known, Number))
    return C.givesNumber(M.Out.boolean(Finite));
  return C.givesNumber(classify(M.Out, Number, FPClassTest(Classes)));
}

/// The answer is the optimiser's to choose. The standard library only uses it
/// to pick between two ways to one result.
bool isConstant(Machine &M, Call &C) {
  Value *No = M.Out.boolean(false);
  return C.givesNumber(isSystemFunction(*C.Site->getFunction())
                           ? No
                           : M.Out.create({Op::Opaque, Sort::Bool, {No}}));
}

/// The token is the number of the next object.
bool saveStack(Machine &M, Call &C) {
  return C.gives(
      Datum::integer(M.Out.integer(M.numObjects()), M.PointerBits, false));
}

bool restoreStack(Machine &M, Call &C) {
  if (std::optional<int64_t> First = smallConstant(C.count(0)))
    std::erase_if(M.Now.Memory, [&](const auto &Own) {
      return Own.first >= *First && M.object(Own.first).Kind == Object::Stack;
    });
  return true;
}

constexpr CallModel Models[] = {
    {"llvm.memcpy.*", "vppib", copy},
    {"llvm.memmove.*", "vppib", copy},
    {"llvm.memset.*", "vpiib", fill},
    {"llvm.s*", "?ii", checked},
    {"llvm.u*", "?ii", checked},
    {"llvm.ctpop.*", "ii", countBits},
    {"llvm.ctlz.*", "iib", countBits},
    {"llvm.cttz.*", "iib", countBits},
    {"llvm.bswap.*", "ii", swapBytes},
    {"llvm.abs.*", "iib", magnitude},
    {"abs", "ii", magnitude},
    {"labs", "ii", magnitude},
    {"llabs", "ii", magnitude},
    {"imaxabs", "ii", magnitude},
    {"llvm.is.fpclass.*", "bri", testClass},
    {"llvm.is.constant.*", "b*", isConstant},
    {"llvm.stacksave*", "p", saveStack},
    {"llvm.stackrestore*", "vp", restoreStack},
    {"llvm.trap", "v", trap},
    {"llvm.debugtrap", "v", trap},
    {"llvm.ubsantrap", "vi", trap},
    {"llvm.assume", "v*", nothing},
    {"llvm.prefetch*", "v*", nothing},
    {"llvm.donothing", "v", nothing},
    {"llvm.expect.*", "*", firstArgument},
    {"llvm.threadlocal.address*", "pp", firstArgument},
    {"llvm.launder.invariant.group*", "pp", firstArgument},
    {AddressMarker, "pp", firstArgument},
};

} // namespace

CallModels intrinsicModels() { return Models; }

} // namespace checkdp::lower
