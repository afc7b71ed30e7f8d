// A variable is real if it is ever given a real value, or if it is declared so
// and never has to be whole. Subscripts and the operands of `%` and of bitwise
// operators have to be whole; a division that feeds none of them is real.

#include "annotate/tools/import/Retype.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"
#include "clang/AST/TypeLoc.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;

namespace checkdp {
namespace {

/// The variable in `x`, `x[i]` or `*x`.
const VarDecl *variableOf(const Expr &E) {
  const Expr *Bare = E.IgnoreParenImpCasts();
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(Bare))
    return variableOf(*Element->getBase());
  if (const auto *Unary = dyn_cast<UnaryOperator>(Bare))
    return Unary->getOpcode() == UO_Deref ? variableOf(*Unary->getSubExpr())
                                          : nullptr;
  const auto *Name = dyn_cast<DeclRefExpr>(Bare);
  return Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
}

BinaryOperatorKind plainOpcode(const BinaryOperator &E) {
  return E.isCompoundAssignmentOp()
             ? BinaryOperator::getOpForCompoundAssignment(E.getOpcode())
             : E.getOpcode();
}

bool takesWholeNumbers(const BinaryOperator &E) {
  const BinaryOperatorKind Opcode = plainOpcode(E);
  return Opcode == BO_Rem || BinaryOperator::isShiftOp(Opcode) ||
         BinaryOperator::isBitwiseOp(Opcode);
}

/// The operands that make an expression real if any of them is.
std::vector<const Expr *> valueOperands(const Expr &E) {
  if (const auto *Binary = dyn_cast<BinaryOperator>(&E)) {
    if (Binary->isComparisonOp() || Binary->isLogicalOp() ||
        takesWholeNumbers(*Binary))
      return {};
    if (Binary->isCommaOp())
      return {Binary->getRHS()};
    return {Binary->getLHS(), Binary->getRHS()};
  }
  if (const auto *Unary = dyn_cast<UnaryOperator>(&E))
    if (Unary->getOpcode() != UO_LNot)
      return {Unary->getSubExpr()};
  if (const auto *Choice = dyn_cast<ConditionalOperator>(&E))
    return {Choice->getTrueExpr(), Choice->getFalseExpr()};
  if (const auto *List = dyn_cast<InitListExpr>(&E))
    return {List->inits().begin(), List->inits().end()};
  return {};
}

const FunctionDecl *calleeOf(const Expr &E) {
  const auto *Call = dyn_cast<CallExpr>(&E);
  return Call ? Call->getDirectCallee() : nullptr;
}

class Retyper {
public:
  Retyper(const FunctionDecl &Function, const std::set<size_t> &RealTypes,
          TextEdits &Changes)
      : Function(Function), AST(Function.getASTContext()),
        Sources(AST.getSourceManager()), RealTypes(RealTypes),
        Changes(Changes) {}

  void run() {
    for (const ParmVarDecl *Parameter : Function.parameters())
      Groups.push_back({{Parameter}, true});
    collect(*Function.getBody(), /*CanSplit=*/true);
    WholeVariables.insert(Function.getParamDecl(1));
    for (const Expr *Operand : WholeOperands)
      requireWhole(*Operand);
    inferReals();
    for (const DeclarationGroup &Each : Groups)
      redeclare(Each);
    for (const Expr *Operand : WholeOperands)
      if (isReal(*Operand))
        wrap(*Operand, "(int)(", ")");
    for (const BinaryOperator *Division : Divisions)
      makeReal(*Division);
    const SourceRange Returned = Function.getReturnTypeSourceRange();
    if (Returned.isValid())
      replace(Returned, ReturnsValue ? "double" : "void");
  }

private:
  /// The variables of one declaration.
  struct DeclarationGroup {
    std::vector<const VarDecl *> Variables;
    bool CanSplit;
  };

  void collect(const Stmt &S, bool CanSplit) {
    if (const auto *Declaration = dyn_cast<DeclStmt>(&S))
      collectDeclaration(*Declaration, CanSplit);
    else if (const auto *Binary = dyn_cast<BinaryOperator>(&S))
      collectOperator(*Binary);
    else if (const auto *Element = dyn_cast<ArraySubscriptExpr>(&S))
      WholeOperands.push_back(Element->getIdx());
    else if (const auto *Switch = dyn_cast<SwitchStmt>(&S))
      WholeOperands.push_back(Switch->getCond());
    else if (const auto *Return = dyn_cast<ReturnStmt>(&S))
      ReturnsValue |= Return->getRetValue() != nullptr;
    else if (const auto *Call = dyn_cast<CallExpr>(&S); Call && isAbs(*Call))
      replace(Call->getCallee()->getSourceRange(), "fabs");
    for (const Stmt *Child : S.children())
      if (Child)
        collect(*Child, !isa<ForStmt>(S));
  }

  void collectDeclaration(const DeclStmt &S, bool CanSplit) {
    Groups.push_back({{}, CanSplit});
    for (const Decl *D : S.decls())
      if (const auto *Variable = dyn_cast<VarDecl>(D)) {
        Groups.back().Variables.push_back(Variable);
        if (Variable->hasInit())
          Assignments.emplace_back(Variable, Variable->getInit());
      }
  }

  void collectOperator(const BinaryOperator &E) {
    if (E.isAssignmentOp())
      Assignments.emplace_back(variableOf(*E.getLHS()),
                               E.getOpcode() == BO_Assign ? E.getRHS() : &E);
    if (takesWholeNumbers(E))
      WholeOperands.insert(WholeOperands.end(), {E.getLHS(), E.getRHS()});
    if (E.getOpcode() == BO_Div)
      Divisions.push_back(&E);
  }

  static bool isAbs(const Expr &E) {
    const FunctionDecl *Callee = calleeOf(E);
    return Callee && Callee->getNameAsString() == "__builtin_abs";
  }

  void requireWhole(const Expr &Outer) {
    const Expr &E = *Outer.IgnoreParenImpCasts();
    if (!WholeExpressions.insert(&E).second)
      return;
    const VarDecl *Variable = variableOf(E);
    if (Variable && WholeVariables.insert(Variable).second)
      for (const auto &[Target, Value] : Assignments)
        if (Target == Variable)
          requireWhole(*Value);
    for (const Expr *Operand : valueOperands(E))
      requireWhole(*Operand);
  }

  bool isSpelledReal(SourceLocation Type) const {
    const std::optional<size_t> Offset = offsetOf(Type);
    return Offset && RealTypes.contains(*Offset);
  }

  bool isReal(const Expr &Outer) const {
    const Expr &E = *Outer.IgnoreParenImpCasts();
    if (E.getType()->isRealFloatingType() || isAbs(E))
      return true;
    if (const VarDecl *Variable = variableOf(E))
      return RealVariables.contains(Variable) ||
             (Variable->isFileVarDecl() &&
              isSpelledReal(Variable->getTypeSpecStartLoc()));
    if (const FunctionDecl *Callee = calleeOf(E))
      return isSpelledReal(Callee->getReturnTypeSourceRange().getBegin());
    if (const auto *Cast = dyn_cast<CStyleCastExpr>(&E))
      return isSpelledReal(
          Cast->getTypeInfoAsWritten()->getTypeLoc().getBeginLoc());
    const auto *Binary = dyn_cast<BinaryOperator>(&E);
    if (Binary && plainOpcode(*Binary) == BO_Div &&
        !WholeExpressions.contains(&E))
      return true;
    return llvm::any_of(valueOperands(E),
                        [&](const Expr *Operand) { return isReal(*Operand); });
  }

  void inferReals() {
    RealVariables.insert(Function.getParamDecl(2));
    auto IsReal = [&](const VarDecl *V) { return RealVariables.contains(V); };
    for (size_t Before = 0; Before != RealVariables.size();) {
      Before = RealVariables.size();
      for (const DeclarationGroup &Each : Groups)
        for (const VarDecl *Variable : Each.Variables)
          if ((isSpelledReal(Variable->getTypeSpecStartLoc()) &&
               !WholeVariables.contains(Variable)) ||
              (!Each.CanSplit && llvm::any_of(Each.Variables, IsReal)))
            RealVariables.insert(Variable);
      for (const auto &[Target, Value] : Assignments)
        if (Target && Target->isLocalVarDeclOrParm() && isReal(*Value))
          RealVariables.insert(Target);
    }
  }

  /// Empty where the declared type can stay.
  std::string typeFor(const VarDecl &Variable) const {
    if (RealVariables.contains(&Variable))
      return "double";
    return isSpelledReal(Variable.getTypeSpecStartLoc()) ? "int" : "";
  }

  /// Splits `int i, x` where the two part ways.
  void redeclare(const DeclarationGroup &Each) {
    const VarDecl *Previous = nullptr;
    for (const VarDecl *Variable : Each.Variables) {
      TypeLoc Base = Variable->getTypeSourceInfo()->getTypeLoc();
      while (Base.getNextTypeLoc())
        Base = Base.getNextTypeLoc();
      const std::string Type = typeFor(*Variable);
      if (!Previous && !Type.empty())
        replace(Base.getSourceRange(), Type);
      if (Previous && Type != typeFor(*Previous))
        if (const auto Comma = Lexer::findNextToken(Previous->getEndLoc(),
                                                    Sources, AST.getLangOpts()))
          replace(
              Comma->getLocation(),
              "; " + (Type.empty() ? Base.getType().getAsString() : Type) +
                  (Comma->getEndLoc() == Variable->getLocation() ? " " : ""));
      Previous = Variable;
    }
  }

  void makeReal(const BinaryOperator &Division) {
    if (WholeExpressions.contains(&Division) || isReal(*Division.getLHS()) ||
        isReal(*Division.getRHS()))
      return;
    for (const Expr *Operand : {Division.getRHS(), Division.getLHS()}) {
      const StringRef Text = Lexer::getSourceText(
          CharSourceRange::getTokenRange(Operand->getSourceRange()), Sources,
          AST.getLangOpts());
      if (!Text.empty() && llvm::all_of(Text, llvm::isDigit) && Text[0] != '0')
        return wrap(*Operand, "", ".0");
    }
    wrap(*Division.getRHS(), "(double)", "");
  }

  std::optional<size_t> offsetOf(SourceLocation Where) const {
    if (!Where.isFileID() || !Sources.isWrittenInMainFile(Where))
      return std::nullopt;
    return Sources.getFileOffset(Where);
  }

  /// Absent for a part of a macro's body.
  std::optional<std::pair<size_t, size_t>> extentOf(SourceRange Range) const {
    const CharSourceRange Bytes = Lexer::makeFileCharRange(
        CharSourceRange::getTokenRange(Range), Sources, AST.getLangOpts());
    const std::optional<size_t> Begin = offsetOf(Bytes.getBegin());
    const std::optional<size_t> End = offsetOf(Bytes.getEnd());
    if (!Begin || !End)
      return std::nullopt;
    // `int` took the place of a longer word.
    const std::optional<size_t> Last = offsetOf(Range.getEnd());
    return std::pair(*Begin, Last && RealTypes.contains(*Last)
                                 ? *Last + Changes.wordLength(*Last)
                                 : *End);
  }

  void replace(SourceRange Range, const std::string &With) {
    if (const auto Extent = extentOf(Range))
      Changes.replace(Extent->first, Extent->second - Extent->first, With);
  }

  void wrap(const Expr &E, const std::string &Before,
            const std::string &After) {
    if (const auto Extent = extentOf(E.getSourceRange())) {
      Changes.replace(Extent->first, 0, Before);
      Changes.replace(Extent->second, 0, After);
    }
  }

  const FunctionDecl &Function;
  const ASTContext &AST;
  const SourceManager &Sources;
  const std::set<size_t> &RealTypes;
  TextEdits &Changes;

  std::vector<DeclarationGroup> Groups;
  std::vector<std::pair<const VarDecl *, const Expr *>> Assignments;
  std::vector<const Expr *> WholeOperands;
  std::vector<const BinaryOperator *> Divisions;
  bool ReturnsValue = false;

  std::set<const Expr *> WholeExpressions;
  std::set<const VarDecl *> WholeVariables, RealVariables;
};

} // namespace

size_t TextEdits::wordLength(size_t Offset) const {
  return Text.substr(Offset).take_while(llvm::isAlpha).size();
}

std::string TextEdits::render(size_t Begin, size_t End) const {
  std::string Result;
  for (const Replacement &Each : Changes) {
    if (Each.Offset < Begin || Each.Offset + Each.Length > End)
      continue;
    Result += Text.slice(Begin, Each.Offset).str() + Each.With;
    Begin = Each.Offset + Each.Length;
  }
  return Result + Text.slice(Begin, End).str();
}

void retype(const FunctionDecl &Function, const std::set<size_t> &RealTypes,
            TextEdits &Changes) {
  Retyper(Function, RealTypes, Changes).run();
}

} // namespace checkdp
