#include "annotate/frontend/ast/Synthesis.h"
#include "annotate/frontend/ast/Checks.h"
#include "annotate/frontend/ast/MatrixParameters.h"
#include "annotate/frontend/ast/Names.h"
#include "annotate/frontend/ir/PlainCalls.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Sema/Sema.h"

using namespace clang;

namespace checkdp {
namespace {

using Kind = AnnotationSyntax;

FunctionProtoType::ExtProtoInfo qualifiersOf(const FunctionDecl &Function) {
  FunctionProtoType::ExtProtoInfo Info;
  if (const CXXMethodDecl *Method = asInstanceMethod(Function))
    Info.TypeQuals = Method->getMethodQualifiers();
  return Info;
}

QualType storedResult(const ASTContext &AST, const FunctionDecl &Function) {
  const QualType Result = Function.getReturnType().getUnqualifiedType();
  if (Result->isReferenceType())
    return AST.getPointerType(Result->getPointeeType());
  return Result->isVoidType() ? AST.CharTy : Result;
}

/// References let annotations name the storage. Clang accepts them in C too.
QualType entryType(const ASTContext &AST, const FunctionDecl &Function) {
  std::vector<QualType> Parameters;
  for (const ParmVarDecl *Parameter : Function.parameters()) {
    const QualType Type = Parameter->getType().getNonReferenceType();
    // `double q[n]` would otherwise still mention the original's `n`.
    Parameters.push_back(AST.getLValueReferenceType(
        Type->isVariablyModifiedType() ? Type.getCanonicalType() : Type));
  }
  Parameters.push_back(AST.getLValueReferenceType(storedResult(AST, Function)));
  return AST.getFunctionType(AST.VoidTy, Parameters, qualifiersOf(Function));
}

QualType standInType(const ASTContext &AST, const FunctionDecl &Function) {
  std::vector<QualType> Parameters;
  for (const ParmVarDecl *Parameter : Function.parameters())
    Parameters.push_back(Parameter->getType().getCanonicalType());
  FunctionProtoType::ExtProtoInfo Info = qualifiersOf(Function);
  Info.Variadic = Function.isVariadic();
  Info.ExtInfo = Info.ExtInfo.withCallingConv(
      Function.getType()->castAs<FunctionType>()->getCallConv());
  return AST.getFunctionType(Function.getReturnType(), Parameters, Info);
}

} // namespace

Synthesiser::Synthesiser(Sema &S, const AnnotationTable &Annotations,
                         TypeTable &Types)
    : S(S), AST(S.getASTContext()), Annotations(Annotations), Types(Types) {}

Expr *Synthesiser::literal(uint64_t Value, QualType Type,
                           SourceLocation Where) {
  const llvm::APInt Bits(AST.getIntWidth(AST.IntTy), Value);
  return convert(IntegerLiteral::Create(AST, Bits, AST.IntTy, Where), Type);
}

Expr *Synthesiser::convert(Expr *Value, QualType To) {
  if (!Value)
    return nullptr;
  const SourceLocation Where = Value->getBeginLoc();
  return S
      .BuildCStyleCastExpr(Where, AST.getTrivialTypeSourceInfo(To, Where),
                           Where, Value)
      .get();
}

Expr *Synthesiser::number(Scaffold &Body, const ParsedAnnotation &A,
                          size_t Index) {
  if (isNumber(A.Arguments[Index]->getType()))
    return convert(A.Arguments[Index], AST.DoubleTy);
  rejectArgument(Body, A, Index, "a number");
  return nullptr;
}

Expr *Synthesiser::callMarker(const std::string &Name, QualType Result,
                              ArrayRef<Expr *> Arguments,
                              SourceLocation Where) {
  if (llvm::is_contained(Arguments, nullptr))
    return nullptr;
  FunctionDecl *&Marker =
      Markers[{Name, Result.getCanonicalType().getTypePtr()}];
  if (!Marker) {
    DeclContext *Parent = AST.getTranslationUnitDecl();
    if (S.getLangOpts().CPlusPlus)
      Parent = LinkageSpecDecl::Create(AST, Parent, Where, Where,
                                       LinkageSpecLanguageIDs::C, true);
    std::vector<QualType> Parameters;
    for (const Expr *Argument : Arguments)
      Parameters.push_back(Argument->getType());
    const QualType Type = AST.getFunctionType(Result, Parameters, {});
    Marker =
        FunctionDecl::Create(AST, Parent, Where, Where, &AST.Idents.get(Name),
                             Type, nullptr, SC_None);
    declareParameters(*Marker);
    Marker->addAttr(NoThrowAttr::CreateImplicit(AST));
  }
  Expr *Callee =
      S.ImpCastExprToType(DeclRefExpr::Create(AST, {}, {}, Marker, false, Where,
                                              Marker->getType(), VK_LValue),
                          AST.getPointerType(Marker->getType()),
                          CK_FunctionToPointerDecay)
          .get();
  return CallExpr::Create(AST, Callee, Arguments, Result, VK_PRValue, Where,
                          FPOptionsOverride());
}

Expr *Synthesiser::unknownNumber(SourceLocation Where) {
  auto *Call = cast<CallExpr>(callMarker(UnknownMarker, AST.IntTy, {}, Where));
  if (FunctionDecl *Marker = Call->getDirectCallee();
      !Marker->hasAttr<ConstAttr>())
    Marker->addAttr(ConstAttr::CreateImplicit(AST));
  return Call;
}

void Synthesiser::addPrivate(Scaffold &Body, const ParsedAnnotation &A,
                             ClaimSpec &Spec) {
  const Relation &R = *A.Syntax.Neighbours;
  const SourceLocation Where = A.Raw.Where;
  const QualType Element = checkTarget(Body, A);
  if (Element.isNull())
    return;
  PrivateSpec Private{&R, A.Syntax.Arguments[0].Written};
  Private.Element = Types.idOf(Element);
  Private.Where = presumedLocation(S.getSourceManager(), Where);

  Expr *First = A.Arguments[0];
  Expr *Length = literal(0, AST.LongLongTy, Where);
  Expr *Bound = literal(0, AST.DoubleTy, Where);
  if (!R.isArray()) {
    First = S.CreateBuiltinUnaryOp(Where, UO_AddrOf, First).get();
  } else if (A.Arguments[1]->getType()->isIntegralOrEnumerationType()) {
    Length = convert(A.Arguments[1], AST.LongLongTy);
    Private.Length = A.Syntax.Arguments[1].Written;
  } else {
    rejectArgument(Body, A, 1, "a whole number for the length");
  }
  if (R.HasBound) {
    Bound = number(Body, A, A.Arguments.size() - 1);
    Private.Bound = A.Syntax.Arguments.back().Written;
  }
  Body.append(callMarker(PrivateMarker, AST.VoidTy,
                         {literal(Spec.Privates.size(), AST.IntTy, Where),
                          convert(First, AST.VoidPtrTy), Length, Bound},
                         Where));
  Spec.Privates.push_back(std::move(Private));
}

void Synthesiser::addAnnotation(Scaffold &Body, const ParsedAnnotation &A,
                                ClaimSpec &Spec) {
  const SourceLocation Where = A.Raw.Where;
  auto Mark = [&](const char *Marker, ArrayRef<Expr *> Arguments) {
    Body.append(callMarker(Marker, AST.VoidTy, Arguments, Where));
  };
  switch (A.Syntax.Kind) {
  case Kind::Claim:
    Mark(ClaimMarker, {number(Body, A, 0)});
    break;
  case Kind::Requires:
    Mark(RequiresMarker, {literal(Spec.Requires.size(), AST.IntTy, Where),
                          convert(A.Arguments[0], AST.BoolTy)});
    Spec.Requires.push_back({A.Syntax.Arguments[0].Written,
                             presumedLocation(S.getSourceManager(), Where)});
    break;
  case Kind::Private:
    addPrivate(Body, A, Spec);
    break;
  case Kind::Scratch:
    if (elementOf(AST, A.Arguments[0]->getType()).isNull())
      rejectArgument(Body, A, 0, "an array or a pointer");
    else
      Mark(ScratchMarker,
           {convert(A.Arguments[0], AST.VoidPtrTy),
            IntegerLiteral::Create(
                AST, llvm::APInt(64, bytesNamedBy(AST, *A.Arguments[0])),
                AST.LongLongTy, Where)});
    break;
  case Kind::Sampler:
  case Kind::Release:
    break; // It conflicts with the claim, which repeatsEarlier reports.
  }
}

ClaimSpec Synthesiser::describe(const FunctionDecl &Function) const {
  ClaimSpec Spec;
  Spec.Function = Function.isTemplateInstantiation() ? instanceName(Function)
                                                     : sourceName(Function);
  Spec.Where = presumedLocation(S.getSourceManager(), Function.getLocation());
  Spec.Result = Types.idOf(AST.VoidTy);
  Spec.Claim.Where = Spec.Where;
  for (const RawAnnotation &A : Annotations.of(Function))
    if (A.is(Kind::Claim))
      Spec.Claim = {A.Written.substr(0, MaxAnnotationLength),
                    presumedLocation(S.getSourceManager(), A.Where)};
  return Spec;
}

Entry Synthesiser::entryFor(const FunctionDecl &Function) {
  Entry Result{describe(Function)};
  ClaimSpec &Spec = Result.Spec;
  const std::vector<RawAnnotation> Raw = Annotations.of(Function);
  if (Function.isTemplated()) {
    Spec.Fault = {Spec.Claim.Where,
                  "a claim on a template is checked for each instance, and "
                  "this file has none of '" +
                      Spec.Function +
                      "'; call it here, or instantiate it with a declaration "
                      "like 'template double f<double>(double);' or 'template "
                      "class C<double>;'"};
    return Result;
  }
  if (const std::string What = unclaimableKind(Function); !What.empty()) {
    Spec.Fault = {Spec.Claim.Where,
                  "a claim on " + What +
                      " cannot be checked; put it on an ordinary function "
                      "that calls '" +
                      Function.getNameAsString() + "'"};
    return Result;
  }
  if (const CXXMethodDecl *Method = asInstanceMethod(Function)) {
    Result.DirectPointers.push_back(0);
    Spec.Parameters.push_back({"this", Types.idOf(Method->getThisType())});
  }
  for (const ParmVarDecl *Parameter : Function.parameters()) {
    if (Parameter->getType()->isReferenceType())
      Result.DirectPointers.push_back(Spec.Parameters.size());
    Spec.Parameters.push_back(
        {Parameter->getNameAsString(), Types.idOf(flatType(*Parameter))});
  }
  Spec.Result = Types.idOf(Function.getReturnType());

  Scaffold Body(S, Function, "checkdp.entry." + std::to_string(NumEntries++),
                entryType(AST, Function));
  bindRowLengths(S, Function, Body.function());
  std::vector<ParsedAnnotation> Seen;
  for (const RawAnnotation &Each : Raw) {
    std::optional<ParsedAnnotation> A = Body.parse(Each);
    if (!A || repeatsEarlier(Body, *A, Seen))
      continue;
    addAnnotation(Body, *A, Spec);
    Seen.push_back(std::move(*A));
  }
  const auto Claim =
      llvm::find_if(Raw, [](const auto &A) { return A.is(Kind::Claim); });
  if (Claim == Raw.end())
    Body.fail(Raw.front().Where, "'" + Spec.Function + "' has " +
                                     Raw.front().Macro +
                                     " but no DP_CLAIM, so nothing is checked");
  else if (Spec.Privates.empty())
    Body.fail(Claim->Where,
              "'" + Spec.Function +
                  "' has no private input, so any claim would hold; name one "
                  "with DP_DIFFERS, DP_ALL_DIFFER or another relation");
  Body.append(
      storeResult(callOriginal(Function, Body.function()), Body.function()));
  Result.ReturnsInPlace = staysInPlace(Function.getReturnType());
  Spec.Fault = Body.finish();
  if (!Spec.Fault)
    Result.Function = &Body.function();
  return Result;
}

StandIn Synthesiser::buildStandIn(const FunctionDecl &Function,
                                  const std::vector<RawAnnotation> &Raw) {
  const RawAnnotation &First = *llvm::find_if(Raw, marksTrusted);
  const std::string Name = "'" + Function.getNameAsString() + "'";
  StandIn Result;
  if (const std::string What = unsupportedKind(Function, /*BindsRows=*/false);
      !What.empty()) {
    Result.Fault = {presumedLocation(S.getSourceManager(), First.Where),
                    First.Macro + " cannot stand on " + What};
    return Result;
  }
  Scaffold Body(S, Function,
                "checkdp.trusted." + std::to_string(StandIns.size()),
                standInType(AST, Function));
  std::vector<ParsedAnnotation> Seen;
  for (const RawAnnotation &Each : Raw)
    if (auto A = Body.parse(Each); A && !repeatsEarlier(Body, *A, Seen))
      Seen.push_back(std::move(*A));
  if (Function.hasAttr<ConstAttr>() || Function.hasAttr<PureAttr>())
    Body.fail(First.Where, Name + " has " + First.Macro +
                               " but is declared const or pure, so the "
                               "compiler may merge or drop its calls");
  Result.Noise = Seen.empty() ? nullptr : Seen.front().Syntax.Noise;
  const QualType Returned = Function.getReturnType();
  if (Result.Noise && !isNumber(Returned)) {
    Body.fail(First.Where,
              Name + " has " + First.Macro + " but does not return a number");
  } else if (Result.Noise) {
    checkResult(Body, Seen.front(), Function);
    std::vector<Expr *> Arguments(Result.Noise->numArguments());
    for (size_t I = 0; I < Arguments.size(); ++I)
      Arguments[I] = number(Body, Seen.front(), I);
    Expr *Draw =
        convert(callMarker(SampleMarkerPrefix + std::string(Result.Noise->Name),
                           AST.DoubleTy, Arguments, First.Where),
                Returned);
    Body.append(Draw ? S.BuildReturnStmt(First.Where, Draw).get() : nullptr);
  }
  Result.Fault = Body.finish();
  if (!Result.Fault)
    Result.Function = &Body.function();
  // Facts about a release's parameters find their arguments in the IR by name.
  if (!Result.Noise)
    for (auto [I, Parameter] : llvm::enumerate(Body.function().parameters()))
      Parameter->setDeclName(
          &AST.Idents.get("checkdp.arg" + std::to_string(I)));
  return Result;
}

const StandIn *Synthesiser::standInFor(const FunctionDecl &Function) {
  const FunctionDecl *Key = Function.getFirstDecl();
  if (const auto Found = StandIns.find(Key); Found != StandIns.end())
    return &Found->second;
  const std::vector<RawAnnotation> Raw = Annotations.of(Function);
  if (llvm::none_of(Raw, marksTrusted))
    return nullptr;
  const FunctionDecl *Definition = Function.getDefinition();
  StandIn Built =
      buildStandIn(Definition ? *Definition : *Key->getMostRecentDecl(), Raw);
  return &StandIns.emplace(Key, std::move(Built)).first->second;
}

} // namespace checkdp
