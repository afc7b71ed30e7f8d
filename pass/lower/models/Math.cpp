// Recognises the functions of <math.h>, and the intrinsics for them.

#include "pass/lower/memory/Address.h"
#include "pass/lower/models/MathLibrary.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/Intrinsics.h"

using namespace llvm;

namespace checkdp::lower {

bool runMath(Machine &M, Call &C) {
  if (!C.Site || C.Arguments.empty())
    return false;
  Type *Real = C.Site->getArgOperand(0)->getType();
  StringRef Name = C.Callee->getName();
  if (C.Callee->isIntrinsic())
    Name = Intrinsic::getBaseName(C.Callee->getIntrinsicID()).split('.').second;
  else if (!Real->isDoubleTy() &&
           !Name.consume_back(Real->isFloatTy() ? "f" : "l"))
    return false;
  bool TakesExponent = is_contained({"ldexp", "scalbn", "powi"}, Name);
  bool GivesInteger =
      is_contained({"lround", "llround", "lrint", "llrint"}, Name);
  if (!Real->isFloatingPointTy() ||
      (GivesInteger ? !C.resultType()->isIntegerTy()
                    : C.resultType() != Real) ||
      any_of(drop_begin(C.Site->args()), [&](const Use &U) {
        return TakesExponent ? !U->getType()->isIntegerTy()
                             : U->getType() != Real;
      }))
    return false;
  SmallVector<Value *, 3> In;
  for (unsigned I = 0; I < C.Arguments.size(); ++I)
    In.push_back(I && TakesExponent ? M.Out.toReal(C.integer(I, true))
                                    : C.real(I));
  Value *Number = expandMath(M.Out, Name, In);
  if (Number && GivesInteger)
    Number = M.Out.op(Op::Trunc, Number,
                      {unsigned(widthOf(M, C.resultType())), true});
  return Number && C.givesNumber(Number);
}

} // namespace checkdp::lower
