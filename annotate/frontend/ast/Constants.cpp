// Evaluates constant arithmetic as the model does, over the rationals.

#include "annotate/frontend/ast/Constants.h"
#include "annotate/frontend/ast/Effects.h"
#include "annotate/frontend/ast/Limits.h"
#include "annotate/frontend/ast/Names.h"
#include "pass/ir/Rational.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"
#include "llvm/ADT/StringExtras.h"
#include <cmath>

using namespace clang;

namespace checkdp {
namespace {

using Exact = std::optional<Rational>;

Exact exactValue(const ASTContext &AST, const Expr &Outer);

/// What `name` or `object.name` names, if evaluating it does nothing else.
const ValueDecl *namedBy(const Expr &E) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(E.IgnoreParens()))
    return Name->getDecl();
  const auto *Member = dyn_cast<MemberExpr>(E.IgnoreParens());
  return Member && !findSideEffect(*Member->getBase()) ? Member->getMemberDecl()
                                                       : nullptr;
}

Exact valueOfLiteral(const FloatingLiteral &Literal) {
  const double Value = Literal.getValueAsApproximateDouble();
  if (!std::isfinite(Value))
    return std::nullopt;
  return &Literal.getSemantics() == &llvm::APFloat::IEEEsingle()
             ? simplestFraction(float(Value))
             : simplestFraction(Value);
}

Exact valueOfOperator(const ASTContext &AST, const BinaryOperator &E) {
  const Exact Left = exactValue(AST, *E.getLHS());
  const Exact Right = exactValue(AST, *E.getRHS());
  if (!Left || !Right)
    return std::nullopt;
  switch (E.getOpcode()) {
  case BO_Add:
    return *Left + *Right;
  case BO_Sub:
    return *Left - *Right;
  case BO_Mul:
    return *Left * *Right;
  case BO_Div:
    return *Right == 0 ? Exact() : Exact(*Left / *Right);
  default:
    return std::nullopt;
  }
}

/// The library's `pow`, `exp2` and `ldexp`, for a whole exponent.
Exact valueOfPower(const ASTContext &AST, const CallExpr &Call) {
  const FunctionDecl *Callee = Call.getDirectCallee();
  if (!Callee || !isSystemFunction(*Callee) || Call.getNumArgs() == 0)
    return std::nullopt;
  const std::string Qualified = templateName(*Callee);
  StringRef Name = Qualified;
  Name.consume_front("std::");
  if (!llvm::is_contained({"pow", "exp2", "ldexp"}, Name))
    return std::nullopt;
  const Exact First = exactValue(AST, *Call.getArg(0));
  const Exact Exponent = exactValue(AST, *Call.getArg(Call.getNumArgs() - 1));
  if (!First || !Exponent || Exponent->get_den() != 1 ||
      abs(*Exponent) > MaxExponent)
    return std::nullopt;
  const Rational Base = Name == "pow" ? *First : 2;
  if (Base == 0 || mpz_sizeinbase(Base.get_num_mpz_t(), 2) +
                           mpz_sizeinbase(Base.get_den_mpz_t(), 2) >
                       MaxExponent)
    return std::nullopt;
  const Rational Step = *Exponent < 0 ? Rational(1 / Base) : Base;
  Rational Result = Name == "ldexp" ? *First : 1;
  for (long Left = std::abs(Exponent->get_num().get_si()); Left > 0; --Left)
    Result *= Step;
  return Result;
}

Exact exactValue(const ASTContext &AST, const Expr &Outer) {
  const Expr &E = *Outer.IgnoreParens();
  if (Expr::EvalResult Whole; E.getType()->isIntegralOrEnumerationType())
    return E.EvaluateAsInt(Whole, AST)
               ? Exact(mpz_class(llvm::toString(Whole.Val.getInt(), 10)))
               : Exact();
  if (const auto *Literal = dyn_cast<FloatingLiteral>(&E))
    return valueOfLiteral(*Literal);
  if (const Expr *Definition = unfoldConstant(E))
    return exactValue(AST, *Definition);
  if (const auto *Cast = dyn_cast<CastExpr>(&E))
    return llvm::is_contained({CK_NoOp, CK_FloatingCast, CK_IntegralToFloating},
                              Cast->getCastKind())
               ? exactValue(AST, *Cast->getSubExpr())
               : Exact();
  if (const auto *Binary = dyn_cast<BinaryOperator>(&E))
    return valueOfOperator(AST, *Binary);
  if (const auto *Call = dyn_cast<CallExpr>(&E))
    return valueOfPower(AST, *Call);
  const auto *Unary = dyn_cast<UnaryOperator>(&E);
  if (!Unary ||
      (Unary->getOpcode() != UO_Minus && Unary->getOpcode() != UO_Plus))
    return std::nullopt;
  const Exact Operand = exactValue(AST, *Unary->getSubExpr());
  return Operand && Unary->getOpcode() == UO_Minus ? Exact(-*Operand) : Operand;
}

} // namespace

Expr *unfoldConstant(const Stmt &Read) {
  const auto *Load = dyn_cast<ImplicitCastExpr>(&Read);
  if (!Load || Load->getCastKind() != CK_LValueToRValue)
    return nullptr;
  const auto *Variable =
      dyn_cast_or_null<VarDecl>(namedBy(*Load->getSubExpr()));
  if (!Variable)
    return nullptr;
  if (!Load->getType()->isRealFloatingType() &&
      (!Variable->hasGlobalStorage() || !Variable->hasInit() ||
       Variable->hasConstantInitialization()))
    return nullptr;
  const Expr *Value = closedInitialiser(*Variable);
  if (const auto *Folded = dyn_cast_or_null<ConstantExpr>(Value))
    Value = Folded->getSubExpr();
  return const_cast<Expr *>(Value);
}

std::optional<double> exactConstant(const VarDecl &Variable) {
  const Expr *Definition = closedInitialiser(Variable);
  const Exact Value =
      Definition ? exactValue(Variable.getASTContext(), *Definition) : Exact();
  return Value ? std::optional(nearestDouble(*Value)) : std::nullopt;
}

bool namesConstant(const ASTContext &AST, const Expr &E) {
  Expr::EvalResult Address;
  const bool IsKnown = E.getType()->isPointerType()
                           ? E.EvaluateAsRValue(Address, AST)
                           : E.isLValue() && E.EvaluateAsLValue(Address, AST);
  if (!IsKnown || !Address.Val.isLValue())
    return false;
  const auto *Variable = dyn_cast_or_null<VarDecl>(
      Address.Val.getLValueBase().dyn_cast<const ValueDecl *>());
  if (Variable && closedInitialiser(*Variable) && Variable->hasGlobalStorage())
    return true;
  const VarDecl *Definition = nullptr;
  return Variable && Variable->getType().isConstant(AST) &&
         Variable->getAnyInitializer(Definition) &&
         Definition->hasGlobalStorage() &&
         Definition->hasConstantInitialization();
}

Expr *foldExactly(const ASTContext &AST, const Stmt &S) {
  const auto *E = dyn_cast<Expr>(&S);
  if (!E || !isa<BinaryOperator, CastExpr>(E) || !E->isPRValue() ||
      !E->getType()->isRealFloatingType())
    return nullptr;
  const Exact Value = exactValue(AST, *E);
  if (!Value)
    return nullptr;
  llvm::APFloat Rounded(nearestDouble(*Value));
  bool Inexact = false;
  Rounded.convert(AST.getFloatTypeSemantics(E->getType()),
                  llvm::APFloat::rmNearestTiesToEven, &Inexact);
  return FloatingLiteral::Create(AST, Rounded, /*isexact=*/false, E->getType(),
                                 E->getBeginLoc());
}

} // namespace checkdp
