// Recognises the functions of <math.h>, and the intrinsics for them.

#include "pass/lower/memory/Access.h"
#include "pass/lower/models/MathLibrary.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/Intrinsics.h"
#include <cmath>

using namespace llvm;

namespace checkdp::lower {
namespace {

bool splitsFraction(Machine &M, Call &C) {
  Folder &Out = M.Out;
  Value *Number = C.real(0), *Whole = expandMath(Out, "trunc", Number);
  store(M, C.pointer(1), Datum::real(Whole, C.Arguments[0].size()));
  return C.givesNumber(
      Out.op(Op::Select, {classify(Out, Number, fcInf), Out.real(0),
                          Out.sub(Number, Whole)}));
}

bool givesNaN(Machine &M, Call &C) { return C.givesNumber(M.Out.real(NAN)); }

constexpr CallModel Models[] = {
    {"modf", "rrp", splitsFraction},  {"modff", "rrp", splitsFraction},
    {"modfl", "rrp", splitsFraction}, {"nan", "rp", givesNaN},
    {"nanf", "rp", givesNaN},         {"nanl", "rp", givesNaN},
};

} // namespace

CallModels mathModels() { return Models; }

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
