// `uniform(0, 1) < p` is a coin, which a proof can flip and the exact engine
// can enumerate.

#include "pass/ir/Folder.h"
#include "pass/normalize/Simplify.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

Value *otherOperand(const Use &U) {
  return U.getUser()->getOperand(1 - U.getOperandNo());
}

/// The uses that lead from a draw, through shifts and scalings by constants,
/// to a comparison. Each is the only one, so nothing else depends on the draw.
std::optional<SmallVector<Use *>> pathToComparison(Instruction &Draw) {
  SmallVector<Use *> Path;
  for (Value *V = &Draw; V->hasOneUse(); V = V->user_back()) {
    Use &U = *Path.emplace_back(&*V->use_begin());
    Operation O = decode(U.getUser());
    if (O.Code == Op::Lt || O.Code == Op::Le)
      return Path;
    bool Scales = O.Code == Op::Mul || O.Code == Op::Div;
    if (Scales ? numberIn(otherOperand(U)).value_or(0) == 0 ||
                     (O.Code == Op::Div && U.getOperandNo() == 1)
               : O.Code != Op::Add && O.Code != Op::Sub)
      break;
  }
  return std::nullopt;
}

/// Solves the comparison for the draw. It holds when the draw is below the
/// result, or if `IsBelow` is false, above it.
Value *solve(Folder &Out, ArrayRef<Use *> Path, bool &IsBelow) {
  Value *Limit = otherOperand(*Path.back());
  IsBelow = Path.back()->getOperandNo() == 0;
  for (Use *U : reverse(Path.drop_back())) {
    Op Code = decode(U->getUser()).Code;
    Value *Other = otherOperand(*U);
    if (Code == Op::Mul || Code == Op::Div) {
      Limit = Code == Op::Mul ? Out.div(Limit, Other) : Out.mul(Limit, Other);
      IsBelow ^= constantValue(Other) < 0;
    } else if (Code == Op::Add) {
      Limit = Out.sub(Limit, Other);
    } else if (U->getOperandNo() == 0) {
      Limit = Out.add(Limit, Other);
    } else {
      Limit = Out.sub(Other, Limit);
      IsBelow = !IsBelow;
    }
  }
  return Limit;
}

bool recogniseCoin(Model &M, Instruction &Draw, const LoopInfo &Loops) {
  Operation O = decode(&Draw);
  std::optional<SmallVector<Use *>> Path = pathToComparison(Draw);
  Value *Width = O.operand();
  if (!Path || numberIn(Width).value_or(1) <= 0)
    return false;
  auto *Test = cast<Instruction>(Path->back()->getUser());
  const Loop *Around = Loops.getLoopFor(Test->getParent());
  if (Around && !Around->contains(&Draw))
    return false;
  // The width is checked where the coin is tossed, so it must be the same
  // place.
  if (!isa<Constant>(Width) && Test->getParent() != Draw.getParent())
    return false;
  Folder Out(Test);
  bool IsBelow = true;
  Value *Limit = solve(Out, *Path, IsBelow), *Zero = Out.real(0);
  Value *IsWide = Out.less(Zero, Width);
  Value *Share = Out.div(Limit, Out.select(IsWide, Width, Out.real(1)));
  Value *Capped = Out.select(Out.less(Out.real(1), Share), Out.real(1), Share);
  Value *Chance = Out.select(Out.isNegative(Share), Out.real(0), Capped);
  // With no width the draw is zero. A negative one stays a fault.
  bool IsStrict = (decode(Test).Code == Op::Lt) == IsBelow;
  Value *IsHeads = Out.op(IsStrict ? Op::Lt : Op::Le, {Zero, Limit});
  Value *Certain = Out.select(IsHeads, Out.real(1), Zero);
  Chance = Out.select(IsWide, Chance,
                      Out.select(Out.isNegative(Width), Out.real(-1), Certain));
  Value *Coin = Out.create({Op::Draw, Sort::Int, {Chance}, O.Id});
  setLocation(Coin, M.Sites[O.Id].Where);
  M.Sites[O.Id].Noise = findDistribution("bernoulli");
  Value *IsTails = Out.equal(Coin, Out.integer(0));
  Test->replaceAllUsesWith(IsBelow ? Out.invert(IsTails) : IsTails);
  Draw.replaceAllUsesWith(Out.real(0));
  Draw.eraseFromParent();
  return true;
}

} // namespace

bool recogniseCoins(Model &M) {
  SmallVector<Instruction *> Uniforms;
  for (Instruction &I : instructions(*M.Body))
    if (std::optional<Operation> Draw = match(&I, Op::Draw);
        Draw && M.Sites[Draw->Id].Noise == findDistribution("uniform"))
      Uniforms.push_back(&I);
  if (Uniforms.empty())
    return false;
  LoopInfo Loops((DominatorTree(*M.Body)));
  bool Changed = false;
  for (Instruction *Draw : Uniforms)
    Changed |= recogniseCoin(M, *Draw, Loops);
  return Changed;
}

} // namespace checkdp
