#include "annotate/frontend/ast/Checks.h"
#include "annotate/frontend/ast/Constants.h"
#include "annotate/frontend/ast/MatrixParameters.h"
#include "annotate/frontend/ast/Types.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"
#include <cmath>

using namespace clang;

namespace checkdp {
namespace {

using Kind = AnnotationSyntax;

bool sameExpression(const ASTContext &AST, const Expr *A, const Expr *B) {
  llvm::FoldingSetNodeID First;
  llvm::FoldingSetNodeID Second;
  A->IgnoreParens()->Profile(First, AST, /*Canonical=*/true);
  B->IgnoreParens()->Profile(Second, AST, /*Canonical=*/true);
  return First == Second;
}

/// Whether a cast makes memory of one declared type into an array of another.
bool isPunned(const ASTContext &AST, const Expr &Pointer) {
  const QualType From = elementOf(AST, Pointer.IgnoreParenCasts()->getType()),
                 To = elementOf(AST, Pointer.getType());
  return !From.isNull() && From->getBaseElementTypeUnsafe()->isRecordType() &&
         !AST.hasSameUnqualifiedType(AST.getBaseElementType(From),
                                     AST.getBaseElementType(To));
}

std::optional<double> constantValue(const ASTContext &AST, const Expr &E) {
  Expr::EvalResult Result;
  if (!E.EvaluateAsRValue(Result, AST))
    return std::nullopt;
  if (Result.Val.isInt())
    return Result.Val.getInt().roundToDouble(Result.Val.getInt().isSigned());
  if (!Result.Val.isFloat())
    return std::nullopt;
  bool Inexact = false;
  llvm::APFloat Value = Result.Val.getFloat();
  Value.convert(llvm::APFloat::IEEEdouble(), llvm::APFloat::rmNearestTiesToEven,
                &Inexact);
  return Value.convertToDouble();
}

/// Why draws would often not fit a type of whole numbers; empty if they do.
/// Proofs assume that conversions are in range, so they would ignore those
/// runs.
std::string whyDrawsOverflow(const ASTContext &AST, const ParsedAnnotation &A,
                             QualType Type) {
  const Distribution &Noise = *A.Syntax.Noise;
  switch (Noise.Form) {
  case DensityForm::Coin:
    return "";
  case DensityForm::Pieces:
  case DensityForm::DiscreteLaplace:
  case DensityForm::Gumbel:
    break;
  }
  if (Type->isBooleanType())
    return "holds only 0 and 1";
  const bool IsSigned = Type->isSignedIntegerOrEnumerationType();
  const unsigned Width = AST.getIntWidth(Type);
  bool MayBeNegative = true;
  bool MayBeLarge = Width < AST.getIntWidth(AST.IntTy);
  switch (Noise.Arguments) {
  case ArgumentForm::Parameter:
    MayBeNegative = Noise.Pieces.empty() || Noise.Pieces.front().Low < 0;

    break;
  case ArgumentForm::CentreParameter:
    break;
  case ArgumentForm::LowHigh: {
    auto Fits = [&](const Expr *Bound) {
      const double Limit = std::ldexp(1, int(Width) - int(IsSigned));
      if (const std::optional<double> Value = constantValue(AST, *Bound))
        return *Value >= (IsSigned ? -Limit : 0) && *Value <= Limit;
      return AST.hasSameUnqualifiedType(Bound->getType(), Type);
    };
    MayBeNegative = !Fits(A.Arguments[0]);
    MayBeLarge &= !llvm::all_of(A.Arguments, Fits);
    break;
  }
  }
  if (MayBeNegative && !IsSigned)
    return "cannot hold a negative draw";
  return MayBeLarge ? "is too narrow for a large draw" : "";
}

} // namespace

void checkResult(Scaffold &Body, const ParsedAnnotation &A,
                 const FunctionDecl &Sampler) {
  const ASTContext &AST = Sampler.getASTContext();
  const QualType Type = Sampler.getReturnType();
  if (Type->isRealFloatingType())
    return;
  if (const std::string Why = whyDrawsOverflow(AST, A, Type); !Why.empty())
    Body.fail(A.Raw.Where, "'" + Sampler.getNameAsString() + "' has " +
                               A.Raw.Macro + " but returns '" +
                               Type.getAsString(AST.getPrintingPolicy()) +
                               "', which " + Why +
                               "; annotate a function that returns long or "
                               "double, and convert its result");
}

bool marksTrusted(const RawAnnotation &A) {
  return A.is(Kind::Sampler) || A.is(Kind::Release);
}

bool isNumber(QualType Type) {
  return Type->isIntegralOrEnumerationType() || Type->isRealFloatingType();
}

bool staysInPlace(QualType Type) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  return Class && !Class->getDefinition()->canPassInRegisters();
}

const CXXMethodDecl *asInstanceMethod(const FunctionDecl &Function) {
  const auto *Method = dyn_cast<CXXMethodDecl>(&Function);
  return Method && Method->isImplicitObjectMemberFunction() ? Method : nullptr;
}

std::string unsupportedKind(const FunctionDecl &Function, bool BindsRows) {
  if (isa<CXXConstructorDecl, CXXDestructorDecl>(Function))
    return "a constructor or destructor";
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Function)) {
    if (Method->isPureVirtual() && !Method->isDefined())
      return "a pure virtual function, since it would not apply to the "
             "overrides";
    if (Method->getParent()->isLambda())
      return "a lambda";
    if (Method->isExplicitObjectMemberFunction())
      return "a function with an explicit object parameter";
  }
  if (Function.getFriendObjectKind() && Function.isThisDeclarationADefinition())
    return "a friend that is defined in its class";
  for (const ParmVarDecl *Parameter : Function.parameters())
    if (Parameter->getType().getCanonicalType()->isVariablyModifiedType() &&
        !(BindsRows && rowLengthOf(*Parameter)))
      return "a function whose parameter has rows of variable length";
  return "";
}

std::string unclaimableKind(const FunctionDecl &Function) {
  if (Function.isVariadic())
    return "a variadic function";
  if (Function.isConsteval() || Function.isDeleted())
    return "a function that cannot be called at run time";
  return unsupportedKind(Function,
                         !Function.getASTContext().getLangOpts().CPlusPlus);
}

bool repeatsEarlier(Scaffold &Body, const ParsedAnnotation &A,
                    const std::vector<ParsedAnnotation> &Earlier) {
  const ASTContext &AST = Body.function().getASTContext();
  auto Same = [&](const Expr *X, const Expr *Y) {
    return sameExpression(AST, X, Y);
  };
  for (const ParsedAnnotation &B : Earlier) {
    const bool IsPrivate = A.Syntax.Kind == Kind::Private;
    // On one declaration, a repeated relation is a slip for another input.
    if (A.Raw.Macro == B.Raw.Macro && !(IsPrivate && A.Raw.On == B.Raw.On) &&
        std::ranges::equal(A.Arguments, B.Arguments, Same))
      return true;
    const bool SameKind = A.Syntax.Kind == B.Syntax.Kind;
    if (SameKind && IsPrivate && Same(A.Arguments[0], B.Arguments[0]))
      Body.fail(A.Raw.Where, A.Raw.str() + " and " + B.Raw.str() +
                                 " name the same input; give it one relation");
    else if ((SameKind && A.Syntax.Kind == Kind::Claim) ||
             marksTrusted(A.Raw) || marksTrusted(B.Raw))
      Body.fail(A.Raw.Where, A.Raw.str() + " conflicts with " + B.Raw.str() +
                                 " on the same function");
  }
  return false;
}

void rejectArgument(Scaffold &Body, const ParsedAnnotation &A, size_t Index,
                    const std::string &Needed, const std::string &Advice) {
  const Expr &Argument = *A.Arguments[Index];
  const ASTContext &AST = Body.function().getASTContext();
  Body.fail(Argument.getBeginLoc(),
            A.Raw.Macro + " needs " + Needed + ", but '" +
                A.Syntax.Arguments[Index].Written + "' has type '" +
                Argument.getType().getAsString(AST.getPrintingPolicy()) + "'" +
                Advice);
}

QualType elementOf(const ASTContext &AST, QualType Type) {
  if (const ArrayType *Array = AST.getAsArrayType(Type))
    return Array->getElementType();
  return Type->isPointerType() ? Type->getPointeeType() : QualType();
}

int64_t bytesNamedBy(const ASTContext &AST, const Expr &Pointer) {
  const Expr *Named = Pointer.IgnoreParenCasts();
  if (const auto *Sum = dyn_cast<BinaryOperator>(Named);
      Sum && Sum->isAdditiveOp())
    return bytesNamedBy(AST, Sum->getLHS()->getType()->isPointerType()
                                 ? *Sum->getLHS()
                                 : *Sum->getRHS());
  const auto *Address = dyn_cast<UnaryOperator>(Named);
  if (!Address || Address->getOpcode() != UO_AddrOf)
    return Named->getType()->isArrayType() ? sizeIfKnown(AST, Named->getType())
                                           : 0;
  Named = Address->getSubExpr()->IgnoreParens();
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Named))
    return bytesNamedBy(AST, *Element->getBase());
  return sizeIfKnown(AST, Named->getType());
}

QualType checkTarget(Scaffold &Body, const ParsedAnnotation &A) {
  const Relation &R = *A.Syntax.Neighbours;
  const Expr &Target = *A.Arguments[0];
  const QualType Type = Target.getType();
  const QualType Element = elementOf(Body.function().getASTContext(), Type);
  if (namesConstant(Body.function().getASTContext(), Target)) {
    Body.fail(Target.getBeginLoc(),
              "'" + A.Syntax.Arguments[0].Written +
                  "' is a constant, so it cannot be a private input");
  } else if (R.isArray()) {
    if (Element.isNull())
      rejectArgument(Body, A, 0, "an array or a pointer",
                     isNumber(Type) ? "; use DP_DIFFERS for one number" : "");
    else if (R.HasBound && !isNumber(Element))
      rejectArgument(Body, A, 0, "an array of numbers",
                     "; use DP_REPLACE_ONE or DP_ADD_REMOVE for records");
    else if (Element->isIncompleteType() || Element->isFunctionType() ||
             Element->isPointerType())
      rejectArgument(Body, A, 0, "an array of numbers or records");
    else if (isPunned(Body.function().getASTContext(), Target))
      Body.fail(Target.getBeginLoc(),
                "'" + A.Syntax.Arguments[0].Written +
                    "' casts records to an array of another type; give each "
                    "field a relation, or use DP_REPLACE_ONE on the records");
    else
      return Element;
  } else if (!isNumber(Type)) {
    rejectArgument(Body, A, 0, "a number",
                   Element.isNull()
                       ? ""
                       : "; use DP_ALL_DIFFER or DP_ONE_DIFFERS for an array");
  } else if (!Target.isLValue() || Target.refersToBitField()) {
    Body.fail(Target.getBeginLoc(),
              A.Raw.Macro + " needs a parameter, field or global, but '" +
                  A.Syntax.Arguments[0].Written + "' is " +
                  (Target.isLValue() ? "a bit-field" : "a computed value"));
  } else {
    return Type;
  }
  return {};
}

} // namespace checkdp
