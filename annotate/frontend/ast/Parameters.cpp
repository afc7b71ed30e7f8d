#include "annotate/frontend/ast/Parameters.h"
#include "annotate/frontend/ast/Effects.h"
#include "annotate/frontend/ast/Names.h"
#include "annotate/frontend/ast/Parts.h"
#include "pass/spec/Spec.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/CodeGen/CGFunctionInfo.h"
#include "clang/CodeGen/CodeGenABITypes.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/IR/Function.h"

using namespace clang;
using CodeGen::ABIArgInfo;

namespace checkdp {
namespace {

bool isReadOnly(const ASTContext &AST, QualType Object) {
  const QualType Element = AST.getBaseElementType(Object);
  const CXXRecordDecl *Class = Element->getAsCXXRecordDecl();
  return Element.isConstQualified() &&
         (!Class || (Class->hasDefinition() && !Class->hasMutableFields()));
}

/// How many arguments in IR stand for a parameter, if that is plain.
std::optional<unsigned> countArguments(const ABIArgInfo &Passing) {
  if (Passing.isIgnore())
    return 0;
  if (!(Passing.isDirect() || Passing.isExtend() || Passing.isIndirect()) ||
      Passing.getPaddingType())
    return std::nullopt;
  if (Passing.isDirect() && Passing.getCanBeFlattened())
    if (auto *Parts = dyn_cast<llvm::StructType>(Passing.getCoerceToType()))
      return Parts->getNumElements();
  return 1;
}

/// Null where Clang cannot lay the call out, or adds hidden parameters.
const CodeGen::CGFunctionInfo *arrange(const FunctionDecl &Function,
                                       CodeGen::CodeGenModule &Generator) {
  const auto Type = Function.getType()
                        ->getCanonicalTypeUnqualified()
                        .getAs<FunctionProtoType>();
  auto IsIncomplete = [](QualType T) {
    return !T->isVoidType() && T->isIncompleteType();
  };
  if (!Type || IsIncomplete(Function.getReturnType()) ||
      llvm::any_of(Type.getTypePtr()->param_types(), IsIncomplete))
    return nullptr;
  const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
  if (!Method || !Method->isImplicitObjectMemberFunction())
    return &CodeGen::arrangeFreeFunctionType(Generator, Type);
  if (isa<CXXConstructorDecl, CXXDestructorDecl>(Method) &&
      Method->getParent()->getNumVBases())
    return nullptr;
  return &CodeGen::arrangeCXXMethodType(Generator, Method->getParent(),
                                        Type.getTypePtr(), Method);
}

/// Their pointers lead only to their elements, which are const when they are.
constexpr StringRef Containers[] = {"std::vector", "std::basic_string",
                                    "std::map", "std::unordered_map"};

/// Whether a value of the type holds, at any depth, a pointer or a reference
/// to a type that passes the test.
bool leadsTo(QualType Start, llvm::function_ref<bool(QualType)> Test) {
  std::vector<QualType> Pending{Start};
  llvm::SmallPtrSet<const Type *, 8> Seen;
  while (!Pending.empty()) {
    const Type *T =
        Pending.back().getCanonicalType()->getBaseElementTypeUnsafe();
    Pending.pop_back();
    if (!Seen.insert(T).second)
      continue;
    if (T->isPointerType() || T->isReferenceType()) {
      if (Test(T->getPointeeType()))
        return true;
      Pending.push_back(T->getPointeeType());
    }
    const RecordDecl *Record = T->getAsRecordDecl();
    Record = Record ? Record->getDefinition() : nullptr;
    if (!Record)
      continue;
    if (llvm::is_contained(Containers, StringRef(libraryName(*Record)))) {
      for (const TemplateArgument &Argument :
           cast<ClassTemplateSpecializationDecl>(Record)
               ->getTemplateArgs()
               .asArray())
        if (Argument.getKind() == TemplateArgument::Type)
          Pending.push_back(Argument.getAsType());
      continue;
    }
    for (const FieldDecl *Field : Record->fields())
      Pending.push_back(Field->getType());
    if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
      for (const CXXBaseSpecifier &Base : Class->bases())
        Pending.push_back(Base.getType());
  }
  return false;
}

/// Whether it names `this`, or a variable that can hold the caller's addresses.
/// Nothing tracks what a local holds, so each that could counts.
bool mayLeadOut(const Stmt *Code, bool CountLocals = true) {
  return anyPart(Code, [&](const Stmt &S) {
    const auto *Name = dyn_cast<DeclRefExpr>(&S);
    if (!Name)
      return isa<CXXThisExpr>(S);
    const auto *Variable = dyn_cast<VarDecl>(Name->getDecl());
    if (!Variable)
      return CountLocals && isa<BindingDecl>(Name->getDecl());
    return (CountLocals ? Variable->hasLocalStorage()
                        : isa<ParmVarDecl>(Variable)) &&
           leadsTo(Variable->getType(), [](QualType) { return true; });
  });
}

class WriteFinder {
public:
  explicit WriteFinder(const ASTContext &AST) : AST(AST) {}

  bool writesIn(const FunctionDecl &Function) {
    const Stmt *Body = Function.getBody();
    return Seen.insert(Function.getCanonicalDecl()).second &&
           mayLeadOut(Body, /*CountLocals=*/false) &&
           anyPart(Body, [&](const Stmt &S) { return writes(S); });
  }

private:
  /// Whether whoever gets the value could write to the caller's memory.
  bool grantsWrite(const Expr *Value) const {
    if (!mayLeadOut(Value))
      return false;
    const QualType Type = Value->getType();
    return (Value->isGLValue() && !isReadOnly(AST, Type)) ||
           leadsTo(Type, [&](QualType To) {
             return !To->isFunctionType() && !isReadOnly(AST, To);
           });
  }

  bool assignmentWrites(const Stmt &S, const Expr &Target) const {
    const auto *Root = cast_or_null<DeclRefExpr>(rootOf(Target));
    const auto *Variable = Root ? dyn_cast<VarDecl>(Root->getDecl()) : nullptr;
    const bool CrossesReference = anyPart(&Target, [](const Stmt &Part) {
      const auto *Member = dyn_cast<MemberExpr>(&Part);
      return Member && Member->getMemberDecl()->getType()->isReferenceType();
    });
    if (!Variable || Variable->getType()->isReferenceType() || CrossesReference)
      return mayLeadOut(&Target);
    // What is left in a global can be written through later.
    const auto *Binary = dyn_cast<BinaryOperator>(&S);
    return Binary && Variable->hasGlobalStorage() &&
           grantsWrite(Binary->getRHS());
  }

  bool callWrites(const CallExpr &Call) {
    SmallVector<const Expr *> Arguments(Call.arguments());
    if (const auto *Member = dyn_cast<CXXMemberCallExpr>(&Call))
      Arguments.push_back(Member->getImplicitObjectArgument());
    const FunctionDecl *Callee = Call.getDirectCallee();
    const bool IsOwn = Callee && Callee->hasBody() &&
                       !isSystemFunction(*Callee) && !isDispatched(Call);
    return llvm::any_of(Arguments, [&](const Expr *Argument) {
      // The user's own function may cast const away.
      return grantsWrite(Argument) ||
             (IsOwn && mayLeadOut(Argument) && writesIn(*Callee));
    });
  }

  bool writes(const Stmt &S) {
    // The body of a generic lambda has no types to go by.
    if (const auto *Lambda = dyn_cast<LambdaExpr>(&S))
      return Lambda->isGenericLambda();
    if (const Expr *Target = assignedBy(S))
      return assignmentWrites(S, *Target);
    if (const auto *Call = dyn_cast<CallExpr>(&S))
      return callWrites(*Call);
    if (const auto *Construct = dyn_cast<CXXConstructExpr>(&S))
      return !Construct->getConstructor()->isTrivial() &&
             llvm::any_of(Construct->arguments(), [&](const Expr *Argument) {
               return grantsWrite(Argument);
             });
    // An aggregate's destructor sees what it was initialised with.
    if (const auto *List = dyn_cast<InitListExpr>(&S))
      return List->getType().isDestructedType() && grantsWrite(List);
    return isa<CXXNewExpr, CXXDeleteExpr, AtomicExpr, AsmStmt, VAArgExpr>(S) &&
           mayLeadOut(&S);
  }

  const ASTContext &AST;
  llvm::SmallPtrSet<const Decl *, 8> Seen;
};

} // namespace

void markConstParameters(llvm::Function &F, const FunctionDecl &Declaration,
                         CodeGen::CodeGenModule &Generator) {
  SmallVector<QualType> Types;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Declaration);
      Method && Method->isImplicitObjectMemberFunction())
    Types.push_back(Method->getThisType());
  for (const ParmVarDecl *Parameter : Declaration.parameters())
    Types.push_back(Parameter->getType());
  auto PointsToConst = [&](QualType T) {
    return (T->isPointerType() || T->isReferenceType()) &&
           isReadOnly(Declaration.getASTContext(), T->getPointeeType());
  };
  if (llvm::none_of(Types, PointsToConst))
    return;
  const CodeGen::CGFunctionInfo *Layout = arrange(Declaration, Generator);
  if (!Layout || Layout->arg_size() != Types.size())
    return;
  SmallVector<bool> IsConst;
  for (const auto [Type, Parameter] : llvm::zip(Types, Layout->arguments())) {
    const std::optional<unsigned> Count = countArguments(Parameter.info);
    if (!Count)
      return;
    IsConst.append(*Count, PointsToConst(Type));
  }
  SmallVector<llvm::Argument *> Arguments;
  for (llvm::Argument &Argument : F.args())
    if (!Argument.hasStructRetAttr())
      Arguments.push_back(&Argument);
  if (Arguments.size() != IsConst.size())
    return;
  for (const auto [Argument, Marked] : llvm::zip(Arguments, IsConst))
    if (Marked && Argument->getType()->isPointerTy())
      Argument->addAttr(llvm::Attribute::get(F.getContext(), ConstAttribute));
}

bool mayWriteThroughParameters(const FunctionDecl &Function) {
  return WriteFinder(Function.getASTContext()).writesIn(Function);
}

} // namespace checkdp
