#include "annotate/frontend/ast/Operands.h"
#include "annotate/frontend/ast/Effects.h"
#include "annotate/frontend/ast/Names.h"
#include "annotate/frontend/ast/Parts.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace checkdp {
namespace {

using Slots = SmallVector<Stmt **, 4>;

Slots slotsOf(Stmt &S) {
  Slots All;
  for (Stmt *&Child : S.children())
    All.push_back(&Child);
  return All;
}

/// C++17 gave an order to these, overloaded or not.
bool isOrderedSince17(OverloadedOperatorKind Kind) {
  return CXXOperatorCallExpr::isAssignmentOp(Kind) ||
         llvm::is_contained({OO_LessLess, OO_GreaterGreater, OO_Subscript,
                             OO_ArrowStar, OO_AmpAmp, OO_PipePipe, OO_Comma},
                            Kind);
}

Slots operandsOfCall(const ASTContext &AST, CallExpr &Call) {
  if (Call.isUnevaluatedBuiltinCall(AST))
    return {};
  const bool Is17 = AST.getLangOpts().CPlusPlus17;
  Slots All = slotsOf(Call);
  size_t Ordered = 1; // The callee.
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(&Call)) {
    // The left operand has its turn. What follows it has no order.
    if (Is17 && (Operator->getOperator() == OO_Call ||
                 isOrderedSince17(Operator->getOperator())))
      Ordered = 2;
  } else if (!Is17) {
    Expr *Callee = Call.getCallee()->IgnoreParens();
    if (Callee->getType()->isPointerType())
      Ordered = 0;
    else if (isa<MemberExpr, BinaryOperator>(Callee))
      llvm::append_range(All, slotsOf(*Callee));
  }
  All.erase(All.begin(), All.begin() + Ordered);
  return All;
}

/// The operands that may be evaluated in any order.
Slots unorderedOperands(const ASTContext &AST, Stmt &S) {
  const bool Is17 = AST.getLangOpts().CPlusPlus17;
  if (auto *Call = dyn_cast<CallExpr>(&S))
    return operandsOfCall(AST, *Call);
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(&S))
    return Construct->isListInitialization() ? Slots() : slotsOf(S);
  if (isa<ArraySubscriptExpr>(S))
    return Is17 ? Slots() : slotsOf(S);
  const auto *Binary = dyn_cast<BinaryOperator>(&S);
  if (!Binary || Binary->isLogicalOp() || Binary->isCommaOp() ||
      (Is17 && (Binary->isAssignmentOp() || Binary->isShiftOp() ||
                Binary->isPtrMemOp())))
    return {};
  return slotsOf(S);
}

/// Whether it is a constant or a variable's address, which no order changes.
bool isFixed(const ASTContext &AST, const Expr &Operand) {
  const Expr *E = Operand.IgnoreParens();
  if (const auto *Name = dyn_cast<DeclRefExpr>(E))
    return !isa<BindingDecl>(Name->getDecl());
  if (const auto *Cast = dyn_cast<CastExpr>(E);
      Cast &&
      llvm::is_contained({CK_NoOp, CK_BitCast, CK_ArrayToPointerDecay,
                          CK_FunctionToPointerDecay, CK_BuiltinFnToFnPtr},
                         Cast->getCastKind()))
    return isFixed(AST, *Cast->getSubExpr());
  if (const auto *Address = dyn_cast<UnaryOperator>(E);
      Address && Address->getOpcode() == UO_AddrOf)
    return isFixed(AST, *Address->getSubExpr());
  return isa<CXXThisExpr>(E) || E->isEvaluatable(AST);
}

class Marker {
public:
  Marker(ASTContext &AST, const Reach &Reached, Synthesiser &Synthesis,
         Edits &Log)
      : AST(AST), Synthesis(Synthesis), Log(Log) {
    for (const FunctionDecl *Function : Reached.trusted())
      if (Synthesis.standInFor(*Function)->Noise)
        Samplers.insert(Function->getCanonicalDecl());
  }

  /// Finds what to mark, and returns whether the code makes a call that counts.
  bool scan(Stmt *S) {
    if (!S || isa<ConstantExpr>(S))
      return false;
    // Instances of a template, and uses of a default, share expressions.
    if (const auto Known = Calls.find(S); Known != Calls.end())
      return Known->second;
    bool Found = scan(hiddenPart(*S)) || isCall(*S);
    const auto *Lambda = dyn_cast<LambdaExpr>(S);
    for (Stmt *Child : S->children())
      if (!Lambda || Child != Lambda->getBody())
        Found |= scan(Child);
    if (Found)
      consider(unorderedOperands(AST, *S));
    return Calls[S] = Found;
  }

  /// Comes after all scans, which markers would mislead.
  void mark() {
    for (const auto [Expression, Operands] : llvm::enumerate(Chosen))
      for (const auto [Index, Slot] : llvm::enumerate(Operands))
        Log.replace(*Slot, bracket(*cast<Expr>(*Slot), Expression, Index));
  }

private:
  bool isCall(const Stmt &S) const {
    if (const auto *Construct = dyn_cast<CXXConstructExpr>(&S))
      return !Construct->getConstructor()->isTrivial();
    const auto *Call = dyn_cast<CallExpr>(&S);
    if (!Call)
      return isa<CXXNewExpr, CXXDeleteExpr, AtomicExpr, StmtExpr>(S);
    const FunctionDecl *Callee = Call->getDirectCallee();
    if (!Callee || isDispatched(*Call))
      return true;
    return !isMathsFunction(*Callee) &&
           !Samplers.contains(Callee->getCanonicalDecl());
  }

  void consider(Slots Operands) {
    auto HasCall = [&](Stmt **Slot) { return Calls.lookup(*Slot); };
    if (Operands.size() < 2 || llvm::none_of(Operands, HasCall))
      return;
    llvm::erase_if(Operands, [&](Stmt **Slot) {
      return isFixed(AST, *cast<Expr>(*Slot));
    });
    if (Operands.size() >= 2 && llvm::any_of(Operands, HasCall))
      Chosen.push_back(std::move(Operands));
  }

  /// Evaluates the operand in place, whatever its type and value category.
  Expr *bracket(Expr &Operand, size_t Expression, size_t Index) {
    const SourceLocation Where = Operand.getExprLoc();
    auto Number = [&](size_t Value) -> Expr * {
      return IntegerLiteral::Create(
          AST, llvm::APInt(AST.getIntWidth(AST.IntTy), Value), AST.IntTy,
          Where);
    };
    auto Call = [&](const char *Name) {
      return Synthesis.callMarker(Name, AST.VoidTy,
                                  {Number(Expression), Number(Index)}, Where);
    };
    Expr *Value = new (AST)
        OpaqueValueExpr(Where, Operand.getType(), Operand.getValueKind(),
                        Operand.getObjectKind(), &Operand);
    return PseudoObjectExpr::Create(
        AST, &Operand,
        {Call(OperandBeginMarker), Value, Call(OperandEndMarker)},
        /*resultIndex=*/1);
  }

  ASTContext &AST;
  Synthesiser &Synthesis;
  Edits &Log;
  llvm::DenseSet<const Decl *> Samplers;
  llvm::DenseMap<const Stmt *, bool> Calls;
  std::vector<Slots> Chosen;
};

} // namespace

void markOperands(const Reach &Reached, Synthesiser &Synthesis, Edits &Log) {
  if (Reached.definitions().empty())
    return;
  Marker Operands(Reached.definitions().front()->getASTContext(), Reached,
                  Synthesis, Log);
  for (const Decl *D : Reached.definitions()) {
    const auto *Function = dyn_cast<FunctionDecl>(D);
    // Annotations have no effects.
    if (!Function || isSystemFunction(*Function) ||
        (Function->getIdentifier() &&
         Function->getName().starts_with("checkdp.")))
      continue;
    Operands.scan(Function->getBody());
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function))
      for (const CXXCtorInitializer *Member : Constructor->inits())
        Operands.scan(Member->getInit());
  }
  Operands.mark();
}

} // namespace checkdp
