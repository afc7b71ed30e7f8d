// The Clang attribute behind the macros, and the record of where it was seen.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_ATTRIBUTE_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_ATTRIBUTE_H

#include "annotate/frontend/syntax/Syntax.h"
#include "pass/spec/Diagnostic.h"
#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/MapVector.h"

namespace clang {
class ASTContext;
class FunctionDecl;
class Preprocessor;
class Sema;
} // namespace clang

namespace checkdp {

/// One use of a macro, on one declaration of a function.
struct RawAnnotation {
  std::string Macro, Written, Expanded;
  clang::SourceLocation Where;
  const clang::FunctionDecl *On = nullptr;

  /// As the source has it, cut short if it is long.
  std::string str() const;
  bool is(AnnotationSyntax::KindType Kind) const;
};

/// Collects the annotations that are parsed while it lives. They are kept out
/// of the syntax tree, where they could change the object file.
class AnnotationTable {
public:
  explicit AnnotationTable(clang::Preprocessor &PP);
  AnnotationTable(const AnnotationTable &) = delete;
  AnnotationTable &operator=(const AnnotationTable &) = delete;
  ~AnnotationTable();

  void add(RawAnnotation Annotation);

  /// Hands the annotations in each DP_ANNOTATE to the function that it names,
  /// or gives a compile error. Call it once, at the end of the file.
  void resolveNames(clang::Sema &S);

  /// Each annotated function once, in the order of the source.
  std::vector<const clang::FunctionDecl *>
  functions(clang::ASTContext &AST) const;

  /// From all of a function's declarations, or those of its template.
  std::vector<RawAnnotation> of(const clang::FunctionDecl &Function) const;

  /// Gives a compile error for each annotation that reached no function.
  void reportLost() const;

private:
  using Map =
      llvm::MapVector<const clang::FunctionDecl *, std::vector<RawAnnotation>>;

  std::vector<const clang::FunctionDecl *>
  declared(clang::ASTContext &AST) const;
  std::vector<RawAnnotation> on(const clang::FunctionDecl &Declaration) const;
  void resolveName(clang::Sema &S, const clang::FunctionDecl &Holder);

  clang::Preprocessor &PP;
  Map ByDeclaration;
  Map ByName; ///< Keyed by the first declaration.
  std::vector<clang::SourceLocation> Expansions;
};

/// Follows `#line`, as debug information does.
Location presumedLocation(const clang::SourceManager &Sources,
                          clang::SourceLocation Where);

} // namespace checkdp

#endif
