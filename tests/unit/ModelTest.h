// A fixture that makes small models from the text of their bodies.

#ifndef CHECKDP_TESTS_UNIT_MODELTEST_H
#define CHECKDP_TESTS_UNIT_MODELTEST_H

#include "pass/ir/Model.h"
#include "llvm/AsmParser/Parser.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/SourceMgr.h"
#include <gtest/gtest.h>

namespace checkdp {

/// `double f(double *q, int n, double eps)`, with eps > 0 as its precondition
/// and, by default, its claim. The body ends by defining %result.
class ModelTest : public testing::Test {
protected:
  void define(const std::string &Body, const char *Relation = "all_differ",
              const std::string &Claim = "%eps",
              const std::string &Length = "%n") {
    std::string Text = R"(
      declare void @checkdp.claim.vr(double)
      declare void @checkdp.require.vb(i32, i1)
      declare void @checkdp.private.vir(i32, i128, double)
      declare double @checkdp.draw.rr(i32, double)
      declare double @checkdp.read.rRi(ptr, i128)
      declare void @checkdp.output.vr(i32, double)
      declare void @checkdp.release.vr(i32, double)
      declare double @checkdp.opaque.r()
      declare double @checkdp.opaque.rr(double)
      declare double @checkdp.pure.view.rr(double)
      define void @f(ptr %q, i128 %n, double %eps) {
      entry:
        call void @checkdp.claim.vr(double )" +
                       Claim + R"()
        %valid = fcmp olt double 0.0, %eps
        call void @checkdp.require.vb(i32 0, i1 %valid)
        call void @checkdp.private.vir(i32 0, i128 )" +
                       Length + R"(, double 1.0)
        %first = call double @checkdp.read.rRi(ptr %q, i128 0)
      )" + Body + R"(
        call void @checkdp.output.vr(i32 0, double %result)
        ret void
      })";
    llvm::SMDiagnostic Error;
    M.Module = llvm::parseAssemblyString(Text, Error, Context);
    ASSERT_TRUE(M.Module) << Error.getMessage().str();
    M.Body = M.Module->getFunction("f");
    M.Spec.Requires.resize(1);
    M.Spec.Privates = {{findRelation(Relation)}};
    M.FixedRecords = {0};
    M.Inputs = {
        {{Place::Parameter, "q", {{PathStep::Each}}}, Sort::RealArray, {}, 0},
        {{Place::Parameter, "n"}, Sort::Int, {32, true}},
        {{Place::Parameter, "eps"}}};
    if (findRelation(Relation)->Moves == Adjacency::Insertion) {
      M.Inputs[1].Private = 0;
      M.Inputs[1].IsLength = true;
    }
    M.Outputs = {{{Place::Result, "return"}}};
    M.Sites = {{findDistribution("laplace")}};
  }

  /// q[0] plus Laplace noise of scale `Share / eps`.
  void defineNoisy(const std::string &Share) {
    define("%scale = fdiv double " + Share + R"(, %eps
      %noise = call double @checkdp.draw.rr(i32 0, double %scale)
      %result = fadd double %first, %noise)");
  }

  llvm::LLVMContext Context;
  Model M;
};

} // namespace checkdp

#endif
