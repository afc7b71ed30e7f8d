// The specification survives a trip through IR, and damage to it is noticed.

#include "pass/spec/Embedded.h"
#include "llvm/AsmParser/Parser.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/SourceMgr.h"
#include <gmock/gmock.h>

using testing::HasSubstr;

namespace checkdp {
namespace {

class SpecTest : public testing::Test {
protected:
  SpecTest() {
    llvm::SMDiagnostic Error;
    M = llvm::parseAssemblyString("define void @e(ptr, ptr) { ret void }",
                                  Error, Context);
    Spec.Types = {{TypeSpec::Real, "double", 8}};
    Spec.Claims = {{"f", {"caf\xE9.c", 3, 4}, "e", {{"x", 0}}}};
    Spec.Claims[0].Privates = {{findRelation("differs"), "x", "", "\"1\""}};
  }

  std::string problem() const {
    const auto Read = readSpec(*M);
    const auto *Problem = std::get_if<Diagnostic>(&Read);
    return Problem ? Problem->Message : "";
  }

  std::string problemOnceWritten() const {
    writeSpec(*M, Spec);
    return problem();
  }

  std::string problemWithText(const std::string &Text) {
    llvm::NamedMDNode *Node = M->getOrInsertNamedMetadata("checkdp.spec");
    Node->clearOperands();
    Node->addOperand(
        llvm::MDNode::get(Context, llvm::MDString::get(Context, Text)));
    return problem();
  }

  llvm::LLVMContext Context;
  std::unique_ptr<llvm::Module> M;
  ModuleSpec Spec;
};

TEST_F(SpecTest, ReadsWhatWasWritten) {
  ASSERT_EQ(problemOnceWritten(), "");
  const ClaimSpec Read =
      std::get<LoadedModule>(loadAnnotated(*M)).Spec.Claims.at(0);
  EXPECT_EQ(Read.Where, (Location{"caf\xEF\xBF\xBD.c", 3, 4}));
  EXPECT_EQ(Read.Privates.at(0).Kind, findRelation("differs"));
  EXPECT_EQ(Read.Privates.at(0).Bound, "\"1\"");
  EXPECT_FALSE(Read.Fault);
}

TEST_F(SpecTest, KeepsWhatIsKnownOfClasses) {
  TypeSpec Class{TypeSpec::Struct, "std::vector<double>", 8};
  Class.Fields = {{.IsVirtualBase = true, .IsBase = true}};
  Class.IsDynamic = true;
  Class.Library = "std::vector";
  Class.Arguments = {0};
  Spec.Types.push_back(Class);
  ASSERT_EQ(problemOnceWritten(), "");
  const TypeSpec Read = std::get<ModuleSpec>(readSpec(*M)).Types.at(1);
  EXPECT_TRUE(Read.Fields.at(0).IsBase && Read.Fields.at(0).IsVirtualBase);
  EXPECT_TRUE(Read.IsDynamic);
  EXPECT_EQ(Read.Library, Class.Library);
  EXPECT_EQ(Read.Arguments, Class.Arguments);
  Spec.Types[1].Arguments = {2};
  EXPECT_THAT(problemOnceWritten(), HasSubstr("do not describe"));
}

TEST_F(SpecTest, NeedsOnlyTheKeysOfItsVersion) {
  const std::string Rest = R"(,"globals":[],"claims":[],"types":[{
      "kind":"void","spelling":"void","size":0,"signed":false,
      "reference":false,"element":0,"count":0,"fields":[]}]})";
  EXPECT_EQ(problemWithText(R"({"version":1)" + Rest), "");
  EXPECT_THAT(problemWithText(R"({"version":2)" + Rest),
              HasSubstr("'trivial' is missing"));
}

TEST_F(SpecTest, RefusesWhatItsReadersCouldNotFollow) {
  Spec.Claims[0].Parameters.clear();
  EXPECT_THAT(problemOnceWritten(), HasSubstr("entry function of 'f'"));
  Spec.Types[0].Kind = TypeSpec::Array;
  EXPECT_THAT(problemOnceWritten(), HasSubstr("contains itself"));
  Spec.Claims[0].Result = 1;
  EXPECT_THAT(problemOnceWritten(), HasSubstr("do not describe"));
}

TEST_F(SpecTest, RefusesOtherText) {
  EXPECT_THAT(problem(), HasSubstr("no checkdp annotations"));
  EXPECT_THAT(problemWithText("{"), HasSubstr("not JSON"));
  EXPECT_THAT(problemWithText(R"({"version":3})"), HasSubstr("version 3"));
  EXPECT_THAT(problemWithText(R"({"version":1,"types":[{"kind":3}]})"),
              HasSubstr("'kind' is missing or malformed"));
  EXPECT_THAT(problemWithText(std::string(100000, '[')), HasSubstr("deeply"));
}

} // namespace
} // namespace checkdp
