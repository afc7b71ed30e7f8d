// The verifier must accept a model that keeps the rules, and name the rule that
// another breaks.

#include "pass/ir/Verifier.h"
#include "pass/ir/Folder.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "gmock/gmock.h"

using namespace checkdp;
using llvm::BasicBlock;
using llvm::BranchInst;
using llvm::Value;
using testing::HasSubstr;

namespace {

/// A model with one entry in each table. Its entry block is left open.
struct VerifierTest : testing::Test {
  VerifierTest() {
    M.Inputs.resize(M.Body->arg_size());
    for (llvm::Argument &Each : M.Body->args())
      M.Inputs[Each.getArgNo()].Type = sortOf(&Each);
    M.Outputs.resize(1);
    M.Sites.resize(1);
    M.Releases.resize(1);
    M.Releases[0].Operands.resize(1);
    M.Spec.Requires.resize(1);
    M.Spec.Privates.resize(1);
  }
  Model emptyModel() {
    Model New;
    New.Module = std::make_shared<llvm::Module>("model", Context);
    auto *Signature = llvm::FunctionType::get(
        typeOf(Sort::None, Context),
        {typeOf(Sort::Real, Context), typeOf(Sort::Int, Context),
         typeOf(Sort::RealArray, Context)},
        false);
    New.Body = llvm::Function::Create(
        Signature, llvm::Function::ExternalLinkage, "f", *New.Module);
    return New;
  }
  BasicBlock *block() { return BasicBlock::Create(Context, "", M.Body); }
  void output(Value *V, int Id = 0) {
    B.create({Op::Output, Sort::None, {V}, Id});
  }
  /// Ends the open block with the output and a return.
  void finish() {
    output(X);
    llvm::ReturnInst::Create(Context, B.block());
  }
  std::string fault() const { return verifyModel(M).value_or("none"); }

  llvm::LLVMContext Context;
  Model M = emptyModel();
  BasicBlock *Entry = block();
  Folder B{Entry};
  Value *X = M.Body->getArg(0), *N = M.Body->getArg(1), *A = M.Body->getArg(2);
  Value *Test = B.op(Op::Lt, {N, B.integer(0)});
};

TEST_F(VerifierTest, AcceptsASoundModel) {
  B.create({Op::Claim, Sort::None, {X}});
  B.create({Op::Require, Sort::None, {Test}});
  B.create({Op::Private, Sort::None, {N, X}});
  BasicBlock *Loop = block(), *Exit = block();
  BranchInst::Create(Loop, Entry);
  B.moveTo(Loop);
  Value *Noise = B.create({Op::Draw, Sort::Real, {X}});
  Value *Noisy = B.op(Op::Add, {B.op(Op::Read, {A, N}), Noise});
  B.create({Op::Release, Sort::None, {B.op(Op::Write, {A, N, Noisy})}});
  BranchInst::Create(Loop, Exit, Test, Loop);
  B.moveTo(Exit);
  finish();
  EXPECT_EQ(fault(), "none");
}

TEST_F(VerifierTest, RejectsMalformedOperations) {
  finish();
  B.moveTo(Entry->getTerminator());
  const Operation Malformed[] = {// Wrong sorts.
                                 {Op::Add, Sort::Bool, {Test, Test}},
                                 {Op::Quot, Sort::Int, {N, X}},
                                 {Op::Rem, Sort::Int, {N}},
                                 {Op::ToReal, Sort::Real, {Test}},
                                 {Op::Wrap, Sort::Int, {X}, 8},
                                 {Op::Floor, Sort::Int, {N}},
                                 {Op::Lt, Sort::Bool, {Test, Test}},
                                 {Op::And, Sort::Int, {N, N}},
                                 {Op::Not, Sort::Int, {N}},
                                 {Op::Read, Sort::Int, {A, N}},
                                 {Op::Read, Sort::Real, {A, X}},
                                 {Op::Write, Sort::RealArray, {A, N, N}},
                                 {Op::Fill, Sort::IntArray, {X}},
                                 {Op::Pure, Sort::Real, {A}, 0, "exp"},
                                 {Op::Pure, Sort::Real, {}, 0, "exp"},
                                 {Op::Pure, Sort::Real, {X, X}, 0, "exp"},
                                 {Op::Pure, Sort::Real, {N}, 0, "exp"},
                                 {Op::Pure, Sort::Int, {X}, 0, "exp"},
                                 {Op::Pure, Sort::Real, {X}, 0, "pow"},
                                 {Op::Pure, Sort::Int, {N, X}, 0, "and"},
                                 {Op::Draw, Sort::Real, {N}},
                                 {Op::Claim, Sort::None, {N}},
                                 {Op::Require, Sort::None, {N}},
                                 {Op::Private, Sort::None, {X, N}},
                                 {Op::Release, Sort::None, {Test}},
                                 {Op::Release, Sort::None, {X, X}},
                                 {Op::Output, Sort::None, {Test}},
                                 // Ids outside their tables.
                                 {Op::Draw, Sort::Real, {X}, 1},
                                 {Op::Draw, Sort::Real, {X}, -1},
                                 {Op::Require, Sort::None, {Test}, 1},
                                 {Op::Private, Sort::None, {N, X}, 1},
                                 {Op::Release, Sort::None, {X}, 1},
                                 {Op::Output, Sort::None, {X}, 1},
                                 // Operations of instrumented IR.
                                 {Op::Displace, Sort::RealArray, {A, A}},
                                 {Op::Sample, Sort::Real, {A, N}},
                                 {Op::Assume, Sort::None, {Test}},
                                 {Op::Assert, Sort::None, {Test}},
                                 {Op::Note, Sort::None, {X}}};
  for (const Operation &O : Malformed) {
    llvm::Instruction *I = B.create(O);
    std::string Text;
    llvm::raw_string_ostream(Text) << *I;
    EXPECT_EQ(fault(), "an operation is malformed:" + Text);
    I->eraseFromParent();
  }
  EXPECT_EQ(fault(), "none");
}

TEST_F(VerifierTest, RejectsWhatLLVMRejects) {
  output(X);
  EXPECT_THAT(fault(), HasSubstr("does not have terminator"));
}

TEST_F(VerifierTest, RejectsAnArgumentWithNoInput) {
  finish();
  M.Inputs.pop_back();
  EXPECT_EQ(fault(), "its arguments are not its inputs");
}

TEST_F(VerifierTest, RejectsAnArgumentOfAnotherSort) {
  finish();
  M.Inputs[0].Type = Sort::Int;
  EXPECT_EQ(fault(), "an argument does not have the sort of its input");
}

TEST_F(VerifierTest, RejectsAnOutputWithTwoValues) {
  M.Outputs.resize(2);
  output(N);
  finish();
  EXPECT_EQ(fault(), "an output has two values");
}

TEST_F(VerifierTest, RejectsASwitch) {
  BasicBlock *Exit = block();
  llvm::SwitchInst::Create(N, Exit, 0, Entry);
  B.moveTo(Exit);
  finish();
  EXPECT_EQ(fault(), "a block ends in neither a branch nor a return");
}

TEST_F(VerifierTest, RejectsAnIrreducibleLoop) {
  BasicBlock *Left = block(), *Right = block(), *Exit = block();
  BranchInst::Create(Left, Right, Test, Entry);
  BranchInst::Create(Right, Left);
  BranchInst::Create(Left, Exit, Test, Right);
  B.moveTo(Exit);
  finish();
  EXPECT_EQ(fault(), "a loop has two entries");
}

TEST_F(VerifierTest, RejectsOutputsInTwoBlocks) {
  M.Outputs.resize(2);
  output(N, 1);
  B.moveTo(block());
  BranchInst::Create(B.block(), Entry);
  finish();
  EXPECT_EQ(fault(), "its outputs are in more than one block");
}

TEST_F(VerifierTest, RejectsAnOutputWithNoValue) {
  M.Outputs.resize(2);
  finish();
  EXPECT_EQ(fault(), "an output has no value");
}

TEST_F(VerifierTest, RejectsASizeThatIsNoOutput) {
  M.Outputs[0].Existing = 1;
  finish();
  EXPECT_THAT(fault(), HasSubstr("malformed:  call void @checkdp.output"));
}

} // namespace
