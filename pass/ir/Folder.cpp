#include "pass/ir/Folder.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

/// While a model is being written, it also holds loads of its own variables.
bool isOperation(const Value *V) {
  return isa<Instruction>(V) && !isa<LoadInst, BranchInst, ReturnInst>(V);
}

} // namespace

std::optional<Rational> numberIn(const Value *V) {
  const auto *Real = dyn_cast<ConstantFP>(V);
  if (Real ? Real->getValueAPF().isFinite() : isa<ConstantInt>(V))
    return constantValue(V);
  return std::nullopt;
}

std::optional<Operation> match(Value *V, Op Code) {
  if (!isOperation(V))
    return std::nullopt;
  Operation O = decode(V);
  return O.Code == Code ? std::optional(O) : std::nullopt;
}

void replaceValue(Instruction &Old, Value *New) {
  if (sourceNameOf(New).empty())
    setSourceName(New, sourceNameOf(&Old));
  Old.replaceAllUsesWith(New);
  Old.eraseFromParent();
}

Instruction *Folder::create(const Operation &O, IntRange Fits) {
  Instruction *I = encode(O, *Block->getModule());
  I->insertInto(Block, insertPoint());
  checkdp::setLocation(I, Anchor ? locationOf(Anchor) : Here);
  setAssumedRange(I, Fits);
  return I;
}

Value *Folder::boolean(bool Truth) const {
  return ConstantInt::getBool(Block->getContext(), Truth);
}

Value *Folder::integer(const mpz_class &Number) const {
  Type *Int = typeOf(Sort::Int, Block->getContext());
  return ConstantInt::get(
      Int, APInt(Int->getIntegerBitWidth(), Number.get_str(), 10));
}

Value *Folder::real(double Number) const {
  return ConstantFP::get(typeOf(Sort::Real, Block->getContext()), Number);
}

Operation Folder::formOf(Value *V) const {
  if (isOperation(V) && !isa<PHINode>(V))
    return decode(V);
  return {isConstant(V) ? Op::Const : Op::Opaque, sortOf(V)};
}

Sort Folder::sortOf(Value *V) const { return checkdp::sortOf(V); }
bool Folder::isConstant(Value *V) const {
  return isa<ConstantInt, ConstantFP>(V);
}

std::optional<Rational> Folder::numberIn(Value *V) const {
  return checkdp::numberIn(V);
}

} // namespace checkdp
