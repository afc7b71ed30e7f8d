// Re-enters Clang's parser after the end of the file, as Clang itself does for
// templates whose parsing was delayed.

#include "annotate/frontend/ast/Scaffold.h"
#include "annotate/frontend/ast/Effects.h"
#include "annotate/frontend/ast/Limits.h"
#include "clang/AST/ASTContext.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Parse/Parser.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Scope.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace checkdp {
namespace {

/// The parser is handed to no plugin, but it is the one completion handler.
Parser &parserOf(Sema &S) {
  return *static_cast<Parser *>(S.getPreprocessor().getCodeCompletionHandler());
}

FunctionDecl *declareLike(ASTContext &AST, const FunctionDecl &Original,
                          const std::string &Name, QualType Type) {
  const SourceLocation Where = Original.getLocation();
  const DeclarationNameInfo NameInfo(&AST.Idents.get(Name), Where);
  TypeSourceInfo *Info = AST.getTrivialTypeSourceInfo(Type, Where);
  auto *Parent = const_cast<DeclContext *>(Original.getDeclContext());
  FunctionDecl *Result = nullptr;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&Original)) {
    Result = CXXMethodDecl::Create(
        AST, cast<CXXRecordDecl>(Parent), Where, NameInfo, Type, Info,
        Method->isStatic() ? SC_Static : SC_None, /*UsesFPIntrin=*/false,
        /*isInline=*/false, ConstexprSpecKind::Unspecified, Where);
    Result->setAccess(AS_public);
  } else {
    Result = FunctionDecl::Create(AST, Parent, Where, Where, NameInfo.getName(),
                                  Type, Info, SC_None);
  }
  declareParameters(*Result);
  return Result;
}

/// The next place, from `Cursor` to the end of the annotation, that spells
/// `Name`. Moves the cursor past it.
SourceLocation findInSource(Sema &S, StringRef Name, SourceLocation Start,
                            SourceLocation &Cursor) {
  int Depth = 0;
  SourceLocation At = Start;
  do {
    const std::optional<Token> Next =
        Lexer::findNextToken(At, S.getSourceManager(), S.getLangOpts());
    if (!Next || Next->is(tok::eof))
      break;
    At = Next->getLocation();
    Depth += int(Next->is(tok::l_paren)) - int(Next->is(tok::r_paren));
    if (Depth > 0 && Cursor < At && Next->is(tok::raw_identifier) &&
        Next->getRawIdentifier() == Name)
      return Cursor = At;
  } while (Depth > 0);
  return Start;
}

/// Whether the name at `Start` is a call of one of the functions that every
/// annotation has, with or without <math.h>.
bool isMathsCall(StringRef Name, StringRef Rest) {
  constexpr StringRef Functions[] = {"exp",  "log",  "sqrt",
                                     "fabs", "fmin", "fmax"};
  return llvm::is_contained(Functions, Name) && Rest.ltrim().starts_with("(");
}

/// A number does not hide the function: `exp(exp)` can mean only one thing.
bool isDeclared(Sema &S, StringRef Name, SourceLocation Where) {
  LookupResult Found(S, &S.getASTContext().Idents.get(Name), Where,
                     Sema::LookupOrdinaryName);
  Found.suppressDiagnostics();
  if (!S.LookupName(Found, S.getCurScope()))
    return false;
  const auto *Value = Found.getAsSingle<ValueDecl>();
  return !Value || !Value->getType().getNonReferenceType()->isArithmeticType();
}

std::vector<Token> tokenise(Sema &S, const std::string &Text,
                            SourceLocation Start, SourceLocation &Cursor) {
  Preprocessor &PP = S.getPreprocessor();
  Lexer Raw(SourceLocation(), S.getLangOpts(), Text.data(), Text.data(),
            Text.data() + Text.size());
  std::vector<Token> Tokens;
  Token Tok;
  for (Raw.LexFromRawLexer(Tok); Tok.isNot(tok::eof);
       Raw.LexFromRawLexer(Tok)) {
    const char *End = Raw.getBufferLocation();
    std::string Spelling(End - Tok.getLength(), End);
    const bool IsName = Tok.is(tok::raw_identifier);
    const bool IsMember =
        !Tokens.empty() &&
        Tokens.back().isOneOf(tok::period, tok::arrow, tok::coloncolon);
    const SourceLocation Where =
        IsName ? findInSource(S, Spelling, Start, Cursor) : Start;
    if (!IsMember && isMathsCall(Spelling, End) &&
        !isDeclared(S, Spelling, Where))
      Spelling.insert(0, "__builtin_");
    // It is no operator in C, and Clang 19 loops for ever on `sizeof ::`.
    if (Tok.is(tok::coloncolon) && !S.getLangOpts().CPlusPlus)
      Tok.setKind(tok::unknown);
    Tok.clearFlag(Token::StartOfLine);
    PP.CreateString(Spelling, Tok, Where, Where);
    // A header given with -include may name a macro that is defined later. All
    // other macros have been expanded once already.
    if (IsName && (PP.LookUpIdentifierInfo(Tok)->getFETokenInfo() || IsMember))
      Tok.setFlag(Token::DisableExpand);
    Tokens.push_back(Tok);
  }
  return Tokens;
}

void addNames(const DeclContext &Context, std::vector<std::string> &Names) {
  const SourceManager &Sources =
      Context.getParentASTContext().getSourceManager();
  for (const Decl *D : Context.noload_decls()) {
    if (Sources.isInSystemHeader(D->getLocation()))
      continue;
    if (isa<VarDecl, FieldDecl, EnumConstantDecl>(D))
      Names.push_back(cast<NamedDecl>(D)->getNameAsString());
    else if (isa<EnumDecl, LinkageSpecDecl>(D))
      addNames(*cast<DeclContext>(D), Names);
  }
}

/// "; did you mean ..." for an error about a name that does not exist.
std::string suggestion(const clang::Diagnostic &Info,
                       const FunctionDecl &Function) {
  const unsigned Id = Info.getID();
  if ((Id != diag::err_undeclared_var_use && Id != diag::err_no_member) ||
      Info.getArgKind(0) != DiagnosticsEngine::ak_declarationname)
    return "";
  std::vector<std::string> Names;
  if (Id == diag::err_undeclared_var_use) {
    for (const ParmVarDecl *Parameter : Function.parameters())
      Names.push_back(Parameter->getNameAsString());
    for (const DeclContext *C = Function.getParent(); C; C = C->getParent())
      addNames(*C, Names);
  } else if (Info.getArgKind(1) == DiagnosticsEngine::ak_declcontext) {
    addNames(*llvm::bit_cast<const DeclContext *>(Info.getRawArg(1)), Names);
  }
  const std::string Near = nearestName(
      DeclarationName::getFromOpaqueInteger(Info.getRawArg(0)).getAsString(),
      Names);
  return Near.empty() ? "" : "; did you mean '" + Near + "'?";
}

/// Names are looked up at the end of the file, where a later variable of a
/// namespace may hide the one that the function sees.
const DeclRefExpr *findLateName(const Stmt &S, const FunctionDecl &Function) {
  for (const Stmt *Child : S.children())
    if (const DeclRefExpr *Late =
            Child ? findLateName(*Child, Function) : nullptr)
      return Late;
  const auto *Name = dyn_cast<DeclRefExpr>(&S);
  if (!Name || Name->hasQualifier())
    return nullptr;
  const ValueDecl *D = Name->getDecl();
  const DeclContext *Home = D->getDeclContext()->getRedeclContext();
  if (!Home->isNamespace() ||
      D->getASTContext().getSourceManager().isBeforeInTranslationUnit(
          D->getCanonicalDecl()->getLocation(), Function.getLocation()))
    return nullptr;
  for (const DeclContext *C = Home->getParent(); C; C = C->getParent())
    for (const NamedDecl *Other :
         C->getRedeclContext()->lookup(D->getDeclName()))
      if (Other->getUnderlyingDecl()->getCanonicalDecl() !=
          D->getCanonicalDecl())
        return Name;
  return nullptr;
}

/// The name that `Declaration` gives to a parameter of `Function`, which may be
/// an instance with its packs expanded.
DeclarationName parameterName(const FunctionDecl &Function, unsigned Index,
                              const FunctionDecl &Declaration) {
  auto IsPack = [](const ParmVarDecl *P) { return P->isParameterPack(); };
  const ArrayRef<ParmVarDecl *> Declared = Declaration.parameters();
  const size_t FromEnd = Function.getNumParams() - Index;
  DeclarationName Name;
  if (Index < Declared.size() &&
      llvm::none_of(Declared.take_front(Index + 1), IsPack))
    Name = Declared[Index]->getDeclName();
  else if (FromEnd <= Declared.size() &&
           llvm::none_of(Declared.take_back(FromEnd), IsPack))
    Name = Declared[Declared.size() - FromEnd]->getDeclName();
  const DeclarationName Own = Function.getParamDecl(Index)->getDeclName();
  auto HasOwnName = [&](const ParmVarDecl *P) {
    return P->getDeclName() == Own;
  };
  return !Name && llvm::none_of(Declared, HasOwnName) ? Own : Name;
}

/// A builtin that stands in for an undeclared name, where the function's body
/// would look for one in the namespaces of an argument's type.
const CallExpr *findUnsureFallback(const Stmt &S) {
  if (const auto *Call = dyn_cast<CallExpr>(&S);
      Call && Call->getDirectCallee() && Call->getBuiltinCallee()) {
    StringRef Name = Call->getDirectCallee()->getName();
    if (Name.consume_front("__builtin_") && isMathsCall(Name, "(") &&
        llvm::any_of(Call->arguments(), [](const Expr *Argument) {
          const TagDecl *Tag = Argument->IgnoreUnlessSpelledInSource()
                                   ->getType()
                                   ->getAsTagDecl();
          return Tag &&
                 !Tag->getDeclContext()
                      ->getRedeclContext()
                      ->isTranslationUnit() &&
                 Tag->getASTContext().getLangOpts().CPlusPlus &&
                 Tag->hasNameForLinkage();
        }))
      return Call;
  }
  for (const Stmt *Child : S.children())
    if (const CallExpr *Call = Child ? findUnsureFallback(*Child) : nullptr)
      return Call;
  return nullptr;
}

/// Lets the annotations of a template's instance name its types and numbers.
void bindTemplateArguments(Sema &S, FunctionDecl &Function,
                           const TemplateParameterList &Parameters,
                           const TemplateArgumentList &Arguments) {
  ASTContext &AST = S.getASTContext();
  const SourceLocation Where = Function.getLocation();
  for (const auto &[Parameter, Argument] :
       llvm::zip(Parameters, Arguments.asArray())) {
    IdentifierInfo *Name = Parameter->getIdentifier();
    NamedDecl *Binding = nullptr;
    if (Argument.getKind() == TemplateArgument::Type) {
      Binding = TypedefDecl::Create(
          AST, &Function, Where, Where, Name,
          AST.getTrivialTypeSourceInfo(Argument.getAsType(), Where));
    } else if (Argument.getKind() == TemplateArgument::Integral ||
               Argument.getKind() == TemplateArgument::StructuralValue) {
      auto *Constant =
          VarDecl::Create(AST, &Function, Where, Where, Name,
                          Argument.getNonTypeTemplateArgumentType().withConst(),
                          nullptr, SC_None);
      Constant->setConstexpr(true);
      Constant->setInit(
          S.BuildExpressionFromNonTypeTemplateArgument(Argument, Where).get());
      Binding = Constant;
    }
    if (Binding && Name) {
      S.getCurScope()->AddDecl(Binding);
      S.IdResolver.AddDecl(Binding);
    }
  }
}

} // namespace

void declareParameters(FunctionDecl &Function) {
  ASTContext &AST = Function.getASTContext();
  const SourceLocation Where = Function.getLocation();
  std::vector<ParmVarDecl *> Parameters;
  for (const QualType T :
       Function.getType()->castAs<FunctionProtoType>()->param_types()) {
    auto *Parameter = ParmVarDecl::Create(
        AST, &Function, Where, Where, nullptr, T,
        AST.getTrivialTypeSourceInfo(T, Where), SC_None, nullptr);
    Parameter->setScopeInfo(0, Parameters.size());
    Parameters.push_back(Parameter);
  }
  Function.setParams(Parameters);
}

/// The state of Clang that a scaffold borrows, and gives back.
class Scaffold::Session : public DiagnosticConsumer {
public:
  explicit Session(Scaffold &Owner)
      : Owner(Owner), Engine(Owner.S.getDiagnostics()),
        Client(Engine.getClient()), OwnedClient(Engine.takeClient()),
        IgnoredWarnings(Engine.getIgnoreAllWarnings()),
        Language(const_cast<LangOptions &>(Owner.S.getLangOpts())),
        SpellChecking(Language.SpellChecking),
        FileScope(Owner.S.TUScope, Owner.S.getCurScope()),
        Body(Owner.S, Owner.Function),
        Names(&parserOf(Owner.S),
              Scope::FnScope | Scope::DeclScope | Scope::CompoundStmtScope) {
    Engine.setClient(this, /*ShouldOwnClient=*/false);
    Engine.setIgnoreAllWarnings(true);
    // Clang would go on with its guess; a claim must not.
    Language.SpellChecking = false;
    Owner.S.getCurScope()->setEntity(Owner.Function);
  }
  Session(const Session &) = delete;
  Session &operator=(const Session &) = delete;

  ~Session() override {
    Names.Exit();
    Language.SpellChecking = SpellChecking;
    if (getNumErrors() != 0)
      Engine.Reset(/*soft=*/true);
    Engine.setIgnoreAllWarnings(IgnoredWarnings);
    const bool Owned = OwnedClient.release() != nullptr;
    Engine.setClient(Client, Owned);
  }

  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const clang::Diagnostic &Info) override {
    DiagnosticConsumer::HandleDiagnostic(Level, Info);
    if (Level < DiagnosticsEngine::Error)
      return;
    SmallString<128> Message;
    Info.FormatDiagnostic(Message);
    Owner.fail(Info.getLocation(), Prefix + Message.str().str() +
                                       suggestion(Info, *Owner.Function));
  }

  void setSubject(const std::string &Subject) {
    Prefix = "in " + Subject + ": ";
  }

private:
  Scaffold &Owner;
  std::string Prefix;
  DiagnosticsEngine &Engine;
  DiagnosticConsumer *Client;
  std::unique_ptr<DiagnosticConsumer> OwnedClient;
  bool IgnoredWarnings;
  LangOptions &Language;
  bool SpellChecking;
  llvm::SaveAndRestore<Scope *> FileScope;
  Sema::SynthesizedFunctionScope Body;
  Parser::ParseScope Names;
};

Scaffold::Scaffold(Sema &S, const FunctionDecl &Original,
                   const std::string &Name, QualType Type)
    : S(S), Original(Original),
      Function(declareLike(S.getASTContext(), Original, Name, Type)),
      Open(std::make_unique<Session>(*this)) {
  if (const FunctionTemplateDecl *Template = Original.getPrimaryTemplate())
    bindTemplateArguments(S, *Function, *Template->getTemplateParameters(),
                          *Original.getTemplateSpecializationArgs());
  for (const DeclContext *C = Original.getParent(); C; C = C->getParent()) {
    const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(C);
    const CXXRecordDecl *Pattern =
        Class ? Class->getTemplateInstantiationPattern() : nullptr;
    if (Pattern && Pattern->getDescribedTemplateParams())
      bindTemplateArguments(S, *Function,
                            *Pattern->getDescribedTemplateParams(),
                            Class->getTemplateInstantiationArgs());
  }
}

Scaffold::~Scaffold() = default;

void Scaffold::fail(SourceLocation Where, const std::string &Message) {
  if (!Fault)
    Fault = {presumedLocation(S.getSourceManager(),
                              Where.isValid() ? Where : Original.getLocation()),
             Message};
}

/// Each declaration has its own names for the parameters.
void Scaffold::bindParameters(const FunctionDecl &Declaration) {
  Scope *Names = S.getCurScope();
  for (ParmVarDecl *Parameter : Function->parameters()) {
    if (!Names->isDeclScope(Parameter))
      continue;
    Names->RemoveDecl(Parameter);
    S.IdResolver.RemoveDecl(Parameter);
  }
  for (unsigned I = 0; I < Original.getNumParams(); ++I) {
    ParmVarDecl *Parameter = Function->getParamDecl(I);
    const DeclarationName Name = parameterName(Original, I, Declaration);
    Parameter->setDeclName(Name);
    if (Name) {
      Names->AddDecl(Parameter);
      S.IdResolver.AddDecl(Parameter);
    }
  }
}

Expr *Scaffold::parseArgument(const RawAnnotation &Raw, const std::string &Text,
                              SourceLocation &Cursor) {
  Parser &P = parserOf(S);
  std::vector<Token> Tokens = tokenise(S, Text, Raw.Where, Cursor);
  // The parser rests on the end of the file, and must never read past it,
  // even when it looks ahead.
  Token End = P.getCurToken();
  End.setLocation(Raw.Where);
  Tokens.insert(Tokens.end(), MaxLookahead, End);
  MutableArrayRef<Token> Stream =
      ArrayRef(Tokens).copy(S.getASTContext().getAllocator());
  S.getPreprocessor().EnterTokenStream(Stream, /*DisableMacroExpansion=*/false,
                                       /*IsReinject=*/true);
  P.ConsumeAnyToken();
  ExprResult Result = P.ParseAssignmentExpression();
  if (Result.isUsable())
    Result = S.CheckPlaceholderExpr(Result.get());
  if (!Result.isUsable() || Result.get()->containsErrors() ||
      P.getCurToken().isNot(tok::eof))
    fail(Raw.Where,
         "in " + Raw.str() + ": '" + Text + "' is not an expression");
  while (P.getCurToken().isNot(tok::eof))
    P.ConsumeAnyToken();
  if (Fault)
    return nullptr;
  if (const DeclRefExpr *Late = findLateName(*Result.get(), Original))
    fail(Late->getLocation(),
         "in " + Raw.str() + ": '" + Late->getDecl()->getNameAsString() +
             "' is declared again after the function; name its namespace");
  if (const CallExpr *Call = findUnsureFallback(*Result.get()))
    fail(Call->getBeginLoc(),
         "in " + Raw.str() +
             ": it is not clear which function is called; name its namespace, "
             "or cast its argument to double");
  S.PerformPendingInstantiations();
  if (const std::optional<SideEffect> Effect = findSideEffect(*Result.get()))
    fail(Effect->Where, "in " + Raw.str() +
                            ": an annotation must have no side effects, and "
                            "this one " +
                            Effect->What);
  return Result.get();
}

std::optional<ParsedAnnotation> Scaffold::parse(const RawAnnotation &Raw) {
  auto Syntax = parseAnnotation(Raw.Macro, Raw.Written, Raw.Expanded);
  if (const auto *Problem = std::get_if<std::string>(&Syntax))
    fail(Raw.Where, *Problem);
  if (Fault)
    return std::nullopt;
  Open->setSubject(Raw.str());
  bindParameters(*Raw.On);
  ParsedAnnotation Result{Raw, std::get<AnnotationSyntax>(Syntax)};
  SourceLocation Cursor = Raw.Where;
  for (const auto &Argument : Result.Syntax.Arguments) {
    Result.Arguments.push_back(parseArgument(Raw, Argument.Expanded, Cursor));
    if (Fault)
      return std::nullopt;
  }
  return Result;
}

void Scaffold::append(Stmt *Statement) {
  if (auto *Value = dyn_cast_or_null<Expr>(Statement))
    Statement = S.ActOnFinishFullExpr(Value, /*DiscardedValue=*/false).get();
  if (Statement)
    Statements.push_back(Statement);
  else
    fail({}, "the annotations of '" + Original.getNameAsString() +
                 "' cannot be compiled");
}

std::optional<Diagnostic> Scaffold::finish() {
  bindParameters(Original);
  S.PerformPendingInstantiations();
  const SourceLocation Where = Original.getLocation();
  if (Fault)
    S.DiscardCleanupsInEvaluationContext();
  else
    Function->setBody(CompoundStmt::Create(S.getASTContext(), Statements,
                                           FPOptionsOverride(), Where, Where));
  Open.reset();
  return Fault;
}

} // namespace checkdp
