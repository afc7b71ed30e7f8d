#include "annotate/frontend/ast/Symbols.h"
#include "annotate/frontend/ast/Constants.h"
#include "annotate/frontend/ast/Names.h"
#include "annotate/frontend/ast/Parameters.h"
#include "annotate/frontend/ast/Reach.h"
#include "pass/spec/Functions.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/GlobalDecl.h"
#include "clang/Basic/SourceManager.h"
#include "clang/CodeGen/ModuleBuilder.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Module.h"

using namespace clang;

namespace checkdp {
namespace {

/// The classes whose members the pass models. The others' types would only
/// swell the table.
constexpr StringRef ModelledClasses[] = {"std::vector", "std::_Vector_base",
                                         "std::basic_string", "std::map",
                                         "std::unordered_map"};
constexpr StringRef MessageList =
    "google::protobuf::internal::RepeatedPtrFieldBase";

bool isModelled(const CXXRecordDecl &Class) {
  return llvm::is_contained(ModelledClasses, StringRef(libraryName(Class))) ||
         templateName(Class) == MessageList;
}

void describeDeclared(llvm::Function &F, const FunctionDecl &Declaration,
                      TypeTable &Types) {
  F.addFnAttr(NameAttribute, templateName(Declaration));
  if (isSystemFunction(Declaration))
    F.addFnAttr(SystemAttribute);
  const auto *Method = dyn_cast<CXXMethodDecl>(&Declaration);
  if (Method && isModelled(*Method->getParent()))
    F.addFnAttr(ClassAttribute, std::to_string(Types.idOf(
                                    Method->getFunctionObjectParameterType()
                                        .getCanonicalType()
                                        .getUnqualifiedType())));
}

/// A thunk, or a part of the run-time library that Clang calls by itself.
void describeUndeclared(llvm::Function &F) {
  F.addFnAttr(NameAttribute, llvm::demangle(F.getName()));
  if (!F.getName().starts_with("_Z"))
    F.addFnAttr(SystemAttribute);
}

using Release = std::pair<llvm::Function *, const FunctionDecl *>;

/// Lengthens the names that clash, step by step, until none does.
void separateReleases(const llvm::Module &M, ArrayRef<Release> Releases) {
  auto NameOf = [](const Release &R) {
    return R.first->getFnAttribute(ReleaseAttribute).getValueAsString();
  };
  auto Lengthen = [&](auto Longer) {
    llvm::StringMap<unsigned> Uses;
    for (const Release &R : Releases)
      ++Uses[NameOf(R)];
    for (const Release &R : Releases) {
      // The printf family publishes under its own names.
      const llvm::Function *Namesake = M.getFunction(NameOf(R));
      if (Uses[NameOf(R)] > 1 || (Namesake && Namesake != R.first))
        R.first->addFnAttr(ReleaseAttribute, Longer(*R.first, *R.second));
    }
  };
  Lengthen([](auto &, auto &D) { return instanceName(D); });
  Lengthen([](auto &, auto &D) {
    return instanceName(D) + signatureOf(D, /*Canonical=*/true);
  });
  Lengthen([](auto &F, auto &) { return F.getName().str(); });
}

/// Clang keeps no table of C's static locals, but debug information names them.
llvm::GlobalVariable *
findStaticLocal(llvm::Module &M, const VarDecl &Variable,
                const llvm::DenseSet<llvm::GlobalVariable *> &Taken) {
  const unsigned Line =
      presumedLocation(Variable.getASTContext().getSourceManager(),
                       Variable.getLocation())
          .Line;
  for (llvm::GlobalVariable &Global : M.globals()) {
    SmallVector<llvm::DIGlobalVariableExpression *, 1> Records;
    Global.getDebugInfo(Records);
    if (!Records.empty() && Records[0]->getVariable()->getLine() == Line &&
        Records[0]->getVariable()->getName() == Variable.getNameAsString() &&
        !Taken.contains(&Global))
      return &Global;
  }
  return nullptr;
}

/// Clang leaves `const double k = std::pow(2.0, -64)` to start-up code.
void supplyValue(llvm::GlobalVariable &Global, const VarDecl &Variable) {
  if (!Global.isDeclaration() || !Global.getValueType()->isFloatingPointTy())
    return;
  if (const std::optional<double> Value = exactConstant(Variable)) {
    Global.setInitializer(llvm::ConstantFP::get(Global.getValueType(), *Value));
    Global.setConstant(true);
  }
}

} // namespace

void describeFunctions(llvm::Module &M, CodeGenerator &Generator,
                       TypeTable &Types) {
  std::vector<Release> Releases;
  llvm::DenseMap<const llvm::Function *, StringRef> ReleaseOfBody;
  for (const llvm::Function &F : M)
    if (const llvm::Function *Body = keptBodyOf(F))
      ReleaseOfBody[Body] = F.getName();
  for (llvm::Function &F : M) {
    if (F.isIntrinsic() || F.getName().starts_with("checkdp."))
      continue;
    const StringRef Symbol =
        ReleaseOfBody.contains(&F) ? ReleaseOfBody.at(&F) : F.getName();
    const auto *Declaration =
        dyn_cast_or_null<FunctionDecl>(Generator.GetDeclForMangledName(Symbol));
    if (Declaration) {
      describeDeclared(F, *Declaration, Types);
      markConstParameters(F, *Declaration, Generator.CGM());
    } else {
      describeUndeclared(F);
    }
    if (F.hasFnAttribute(ReleaseAttribute)) {
      assert(Declaration && "only a declaration can have DP_RELEASE");
      Releases.emplace_back(&F, Declaration);
    }
  }
  separateReleases(M, Releases);
}

std::vector<GlobalSpec> describeGlobals(llvm::Module &M,
                                        CodeGenerator &Generator,
                                        const Reach &Reached,
                                        TypeTable &Types) {
  std::vector<GlobalSpec> Globals;
  llvm::DenseSet<llvm::GlobalVariable *> Described;
  for (const VarDecl *Variable : Reached.variables()) {
    const bool IsLocal = Variable->isStaticLocal();
    llvm::GlobalVariable *Global =
        IsLocal && !Variable->getASTContext().getLangOpts().CPlusPlus
            ? findStaticLocal(M, *Variable, Described)
            : M.getNamedGlobal(Generator.GetMangledName(Variable));
    if (!Global || !Described.insert(Global).second)
      continue;
    supplyValue(*Global, *Variable);
    if (Variable->getASTContext().getSourceManager().isInSystemHeader(
            Variable->getCanonicalDecl()->getLocation()))
      Global->addAttribute(SystemAttribute);
    if (!(Global->isConstant() && Global->hasInitializer()) &&
        Variable->getType().isConstant(Variable->getASTContext()) &&
        Variable->getAnyInitializer())
      Global->addAttribute(ConstAttribute);
    Globals.push_back({Global->getName().str(), sourceName(*Variable),
                       Types.idOf(Variable->getType()), IsLocal});
  }
  for (llvm::GlobalVariable &Global : M.globals()) {
    if (Described.contains(&Global))
      continue;
    if (!Global.hasName())
      Global.setName("checkdp.unnamed");
    Globals.push_back({Global.getName().str(), llvm::demangle(Global.getName()),
                       Types.idOf(*Global.getValueType(), M.getDataLayout())});
  }
  return Globals;
}

} // namespace checkdp
