#include "pass/rules/Emitter.h"
#include "llvm/IR/Function.h"

using namespace llvm;

namespace checkdp {

static const char *nameOf(Note::KindType Kind) {
  switch (Kind) {
  case Note::Loop:
    return "loop";
  case Note::Variable:
    return "variable";
  case Note::Shadow:
    return "shadow";
  case Note::Carried:
    return "carried";
  case Note::Flag:
    return "flag";
  case Note::Sum:
    return "sum";
  case Note::Stall:
    return "stall";
  case Note::Total:
    return "total";
  case Note::Length:
    return "length";
  case Note::Draw:
    return "draw";
  case Note::Release:
    return "release";
  case Note::Join:
    return "join";
  case Note::Cost:
    return "cost";
  }
  llvm_unreachable("bad kind of note");
}

Value *Emitter::write(const Operation &O, IntRange) {
  Value *&Slot = Written[{O.Code, O.Operands, O.Id, O.Callee}];
  if (!Slot)
    Slot = create(O);
  return Slot;
}

Value *Emitter::quotient(Value *Dividend, Value *Divisor) {
  Value *IsZero = equal(Divisor, real(0));
  return select(IsZero, real(0), div(Dividend, Divisor));
}

Value *Emitter::parameter(Parameter::KindType Kind, unsigned Index) const {
  auto It = find_if(Result.Parameters, [&](const Parameter &P) {
    return P.Kind == Kind && P.Index == Index;
  });
  return Result.Body->getArg(It - Result.Parameters.begin());
}

Value *Emitter::hole(unsigned Index) {
  return op(Op::Read, {parameter(Parameter::Holes), integer(Index)});
}

void Emitter::assume(Value *Holds) {
  if (Holds != boolean(true))
    create({Op::Assume, Sort::None, {Holds}});
}

void Emitter::require(Value *Holds, Obligation::KindType Kind,
                      Diagnostic Failure) {
  if (Holds == boolean(true))
    return;
  int Id = int(Result.Obligations.size());
  Value *Call = create({Op::Assert, Sort::None, {Holds}, Id});
  checkdp::setLocation(Call, Failure.Where);
  setSourceName(Call, Failure.Message);
  Result.Obligations.push_back({Kind, std::move(Failure)});
}

void Emitter::note(Note N, const Operands &Described) {
  Operation O{Op::Note, Sort::None, {}, int(Result.Notes.size())};
  for (auto [Its, Operand] : Described) {
    N.Roles.push_back(Its);
    O.Operands.push_back(Operand);
  }
  setSourceName(
      create(O),
      (Twine(nameOf(N.Kind)) + " " + Twine(N.Index) + " " + N.Name).str());
  Result.Notes.push_back(std::move(N));
}

} // namespace checkdp
