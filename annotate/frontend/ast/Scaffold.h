// A function that the source does not have, in which annotations are compiled.
// Clang's own parser reads their text, so they mean what they would in C.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_SCAFFOLD_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_SCAFFOLD_H

#include "annotate/frontend/ast/Attribute.h"
#include "clang/AST/Type.h"
#include <memory>

namespace clang {
class Sema;
} // namespace clang

namespace checkdp {

/// An annotation with its arguments resolved.
struct ParsedAnnotation {
  RawAnnotation Raw;
  AnnotationSyntax Syntax;
  std::vector<clang::Expr *> Arguments;
};

/// Gives a new function the unnamed parameters that its type calls for.
void declareParameters(clang::FunctionDecl &Function);

/// Only for use once the whole file is parsed, and one at a time. While it
/// lives, Clang's errors become its fault and do not reach the user.
class Scaffold {
public:
  /// Sees the names that `Original` sees. The first parameters of `Type` stand
  /// for those of `Original`.
  Scaffold(clang::Sema &S, const clang::FunctionDecl &Original,
           const std::string &Name, clang::QualType Type);
  Scaffold(const Scaffold &) = delete;
  Scaffold &operator=(const Scaffold &) = delete;
  ~Scaffold();

  clang::FunctionDecl &function() const { return *Function; }

  /// Absent after a fault.
  std::optional<ParsedAnnotation> parse(const RawAnnotation &Raw);

  /// Appends an expression statement or a return. Ignores null.
  void append(clang::Stmt *Statement);

  /// Gives the function its body, or gives the first fault.
  std::optional<Diagnostic> finish();

  /// Keeps only the first fault.
  void fail(clang::SourceLocation Where, const std::string &Message);

private:
  class Session;

  clang::Expr *parseArgument(const RawAnnotation &Raw, const std::string &Text,
                             clang::SourceLocation &Cursor);
  void bindParameters(const clang::FunctionDecl &Declaration);

  clang::Sema &S;
  const clang::FunctionDecl &Original;
  clang::FunctionDecl *Function;
  std::vector<clang::Stmt *> Statements;
  std::optional<Diagnostic> Fault;
  std::unique_ptr<Session> Open;
};

} // namespace checkdp

#endif
