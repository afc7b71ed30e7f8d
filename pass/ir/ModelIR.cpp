#include "pass/ir/ModelIR.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {
namespace {

constexpr unsigned IntBits = 128;
constexpr unsigned IntArraySpace = 1;

struct CallForm {
  Op Code;
  StringLiteral Name;
  bool HasId;
};

// Division is a call because LLVM's own is undefined at zero.
constexpr CallForm CallForms[] = {
    {Op::Quot, "quot", false},      {Op::Rem, "rem", false},
    {Op::Floor, "floor", false},    {Op::Trunc, "trunc", false},
    {Op::Wrap, "wrap", true},       {Op::Eq, "same", false},
    {Op::Read, "read", false},      {Op::Write, "write", false},
    {Op::Fill, "fill", false},      {Op::Pure, "pure", false},
    {Op::Unset, "unset", false},    {Op::Opaque, "opaque", false},
    {Op::Draw, "draw", true},       {Op::Claim, "claim", false},
    {Op::Require, "require", true}, {Op::Private, "private", true},
    {Op::Release, "release", true}, {Op::Output, "output", true},
    {Op::Abort, "abort", false},    {Op::Trap, "trap", false},
    {Op::Sample, "sample", true},   {Op::Displace, "displace", false},
    {Op::Assume, "assume", false},  {Op::Assert, "assert", true},
    {Op::Note, "note", true}};

char letterOf(Sort S) {
  switch (S) {
  case Sort::None:
    return 'v';
  case Sort::Bool:
    return 'b';
  case Sort::Int:
    return 'i';
  case Sort::Real:
    return 'r';
  case Sort::IntArray:
    return 'I';
  case Sort::RealArray:
    return 'R';
  }
  llvm_unreachable("bad sort");
}

Instruction *createCall(const Operation &O, Module &M) {
  const CallForm &Form =
      *find_if(CallForms, [&](const CallForm &F) { return F.Code == O.Code; });
  LLVMContext &Context = M.getContext();
  std::string Name = ("checkdp." + Form.Name + ".").str();
  if (O.Code == Op::Pure)
    Name += (O.Callee + ".").str();
  Name += letterOf(O.Type);
  SmallVector<Value *> Arguments;
  if (Form.HasId)
    Arguments.push_back(
        ConstantInt::getSigned(Type::getInt32Ty(Context), O.Id));
  for (Value *V : O.Operands) {
    Arguments.push_back(V);
    Name += letterOf(sortOf(V));
  }
  SmallVector<Type *> Types;
  for (Value *V : Arguments)
    Types.push_back(V->getType());
  auto *Signature = FunctionType::get(typeOf(O.Type, Context), Types, false);
  return CallInst::Create(M.getOrInsertFunction(Name, Signature), Arguments);
}

/// Null for an operation that LLVM has no instruction for.
Instruction *createNative(const Operation &O, LLVMContext &Context) {
  bool IsReal = !O.Operands.empty() && sortOf(O.Operands.front()) == Sort::Real;
  auto Binary = [&](Instruction::BinaryOps Whole, Instruction::BinaryOps Real) {
    return BinaryOperator::Create(IsReal ? Real : Whole, O.left(), O.right());
  };
  auto Compare = [&](CmpInst::Predicate Whole, CmpInst::Predicate Real) {
    return CmpInst::Create(IsReal ? Instruction::FCmp : Instruction::ICmp,
                           IsReal ? Real : Whole, O.left(), O.right());
  };
  switch (O.Code) {
  case Op::Add:
    return Binary(Instruction::Add, Instruction::FAdd);
  case Op::Sub:
    return Binary(Instruction::Sub, Instruction::FSub);
  case Op::Mul:
    return Binary(Instruction::Mul, Instruction::FMul);
  case Op::Div:
    return BinaryOperator::CreateFDiv(O.left(), O.right());
  case Op::And:
    return BinaryOperator::CreateAnd(O.left(), O.right());
  case Op::Or:
    return BinaryOperator::CreateOr(O.left(), O.right());
  case Op::Not:
    return BinaryOperator::CreateNot(O.operand());
  case Op::ToReal:
    return new SIToFPInst(O.operand(), Type::getDoubleTy(Context));
  case Op::Eq:
    return isArray(sortOf(O.left()))
               ? nullptr
               : Compare(CmpInst::ICMP_EQ, CmpInst::FCMP_OEQ);
  case Op::Lt:
    return Compare(CmpInst::ICMP_SLT, CmpInst::FCMP_OLT);
  case Op::Le:
    return Compare(CmpInst::ICMP_SLE, CmpInst::FCMP_OLE);
  case Op::Select:
    return SelectInst::Create(O.condition(), O.ifTrue(), O.ifFalse());
  default:
    return nullptr;
  }
}

Op nativeCode(const Instruction &I) {
  if (const auto *Compare = dyn_cast<CmpInst>(&I)) {
    if (Compare->isEquality())
      return Op::Eq;
    return Compare->isStrictPredicate() ? Op::Lt : Op::Le;
  }
  switch (I.getOpcode()) {
  case Instruction::Add:
  case Instruction::FAdd:
    return Op::Add;
  case Instruction::Sub:
  case Instruction::FSub:
    return Op::Sub;
  case Instruction::Mul:
  case Instruction::FMul:
    return Op::Mul;
  case Instruction::FDiv:
    return Op::Div;
  case Instruction::And:
    return Op::And;
  case Instruction::Or:
    return Op::Or;
  case Instruction::Xor:
    return Op::Not;
  case Instruction::SIToFP:
    return Op::ToReal;
  case Instruction::Select:
    return Op::Select;
  case Instruction::PHI:
    return Op::Phi;
  default:
    report_fatal_error(Twine("not model IR: ") + I.getOpcodeName());
  }
}

void decodeCall(CallInst &Call, Operation &O) {
  auto [Name, Rest] =
      Call.getCalledFunction()->getName().split('.').second.split('.');
  const CallForm *Form = find_if(
      CallForms, [Name = Name](const CallForm &F) { return F.Name == Name; });
  if (Form == std::end(CallForms))
    report_fatal_error("not model IR: " + Call.getCalledFunction()->getName());
  O.Code = Form->Code;
  if (O.Code == Op::Pure)
    O.Callee = Rest.rsplit('.').first;
  if (Form->HasId)
    O.Id = int(cast<ConstantInt>(Call.getArgOperand(0))->getSExtValue());
  O.Operands.append(Call.arg_begin() + (Form->HasId ? 1 : 0), Call.arg_end());
}

MDNode *metadataOf(const Value *V, StringRef Kind) {
  const auto *I = dyn_cast<Instruction>(V);
  return I ? I->getMetadata(Kind) : nullptr;
}

void attach(Value *V, StringRef Kind, ArrayRef<Metadata *> Operands) {
  if (auto *I = dyn_cast<Instruction>(V))
    I->setMetadata(Kind, MDNode::get(V->getContext(), Operands));
}

Metadata *numberNode(LLVMContext &Context, int64_t Number) {
  return ConstantAsMetadata::get(
      ConstantInt::getSigned(Type::getInt64Ty(Context), Number));
}

int64_t numberAt(const MDNode &Node, unsigned I) {
  return mdconst::extract<ConstantInt>(Node.getOperand(I))->getSExtValue();
}

} // namespace

Type *typeOf(Sort S, LLVMContext &Context) {
  switch (S) {
  case Sort::None:
    return Type::getVoidTy(Context);
  case Sort::Bool:
    return Type::getInt1Ty(Context);
  case Sort::Int:
    return Type::getIntNTy(Context, IntBits);
  case Sort::Real:
    return Type::getDoubleTy(Context);
  case Sort::IntArray:
    return PointerType::get(Context, IntArraySpace);
  case Sort::RealArray:
    return PointerType::get(Context, 0);
  }
  llvm_unreachable("bad sort");
}

Sort sortOf(const Value *V) {
  Type *T = V->getType();
  if (T->isPointerTy())
    return T->getPointerAddressSpace() == IntArraySpace ? Sort::IntArray
                                                        : Sort::RealArray;
  if (T->isIntegerTy())
    return T->isIntegerTy(1) ? Sort::Bool : Sort::Int;
  return T->isVoidTy() ? Sort::None : Sort::Real;
}

Operation decode(Value *V) {
  Operation O{Op::Const, sortOf(V)};
  if (auto *A = dyn_cast<Argument>(V)) {
    O.Code = Op::Input;
    O.Id = int(A->getArgNo());
  } else if (auto *Call = dyn_cast<CallInst>(V)) {
    decodeCall(*Call, O);
  } else if (auto *I = dyn_cast<Instruction>(V)) {
    O.Code = nativeCode(*I);
    O.Operands.append(I->value_op_begin(), I->value_op_end());
    if (O.Code == Op::Not)
      O.Operands.pop_back();
  } else if (!isa<ConstantInt, ConstantFP>(V)) {
    report_fatal_error("not model IR: an undefined or symbolic constant");
  }
  return O;
}

Rational constantValue(const Value *V) {
  if (const auto *Real = dyn_cast<ConstantFP>(V))
    return simplestFraction(Real->getValueAPF().convertToDouble());
  const APInt &Whole = cast<ConstantInt>(V)->getValue();
  return Rational(toString(Whole, 10, Whole.getBitWidth() > 1));
}

Instruction *encode(const Operation &O, Module &M) {
  Instruction *Native = createNative(O, M.getContext());
  return Native ? Native : createCall(O, M);
}

void setLocation(Value *V, const Location &Where) {
  LLVMContext &Context = V->getContext();
  if (Where.Line)
    attach(V, "checkdp.at",
           {MDString::get(Context, Where.File), numberNode(Context, Where.Line),
            numberNode(Context, Where.Column)});
}

Location locationOf(const Value *V) {
  MDNode *Node = metadataOf(V, "checkdp.at");
  if (!Node)
    return {};
  return {cast<MDString>(Node->getOperand(0))->getString().str(),
          unsigned(numberAt(*Node, 1)), unsigned(numberAt(*Node, 2))};
}

void setSourceName(Value *V, StringRef Name) {
  if (!Name.empty())
    attach(V, "checkdp.name", MDString::get(V->getContext(), Name));
}

StringRef sourceNameOf(const Value *V) {
  MDNode *Node = metadataOf(V, "checkdp.name");
  return Node ? cast<MDString>(Node->getOperand(0))->getString() : "";
}

void setAssumedRange(Value *V, IntRange Range) {
  if (Range.Bits)
    attach(V, "checkdp.fits", numberNode(V->getContext(), Range.id()));
}

void setExtent(Value *V, int64_t Cells) {
  if (Cells)
    attach(V, "checkdp.extent", numberNode(V->getContext(), Cells));
}

int64_t extentOf(const Value *V) {
  MDNode *Node = metadataOf(V, "checkdp.extent");
  return Node ? numberAt(*Node, 0) : 0;
}

IntRange assumedRangeOf(const Value *V) {
  MDNode *Node = metadataOf(V, "checkdp.fits");
  return IntRange::fromId(Node ? int(numberAt(*Node, 0)) : 0);
}

} // namespace checkdp
