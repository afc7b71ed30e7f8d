// Turns annotations into functions: an entry for each claim, and a stand-in
// for each sampler and DP_RELEASE function. See pass/spec/Spec.h.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_SYNTHESIS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_SYNTHESIS_H

#include "annotate/frontend/ast/Scaffold.h"
#include "annotate/frontend/ast/Types.h"
#include <map>

namespace checkdp {

struct Entry {
  ClaimSpec Spec;
  clang::FunctionDecl *Function = nullptr; ///< Null when there is a fault.
  /// Parameters that the function takes as the pointer itself, and not as the
  /// address of the pointer's storage: references and `this`.
  std::vector<unsigned> DirectPointers;
  bool ReturnsInPlace = false;
};

/// Replaces a function whose body is trusted. It has the same type.
struct StandIn {
  clang::FunctionDecl *Function = nullptr; ///< Null when there is a fault.
  const Distribution *Noise = nullptr;     ///< Null for DP_RELEASE.
  std::optional<Diagnostic> Fault;
};

class Synthesiser {
public:
  Synthesiser(clang::Sema &S, const AnnotationTable &Annotations,
              TypeTable &Types);

  /// What is known of any claim before its annotations are read.
  ClaimSpec describe(const clang::FunctionDecl &Function) const;

  /// For the definition of a function that has annotations about a claim.
  Entry entryFor(const clang::FunctionDecl &Function);

  /// Null unless the function is a sampler or has DP_RELEASE.
  const StandIn *standInFor(const clang::FunctionDecl &Function);

  /// A call of a function that only checkdp knows. The arguments have its
  /// parameter types already. Null if one of them is.
  clang::Expr *callMarker(const std::string &Name, clang::QualType Result,
                          llvm::ArrayRef<clang::Expr *> Arguments,
                          clang::SourceLocation Where);

  /// An `int` that has no effect and that Clang cannot fold.
  clang::Expr *unknownNumber(clang::SourceLocation Where);

private:
  StandIn buildStandIn(const clang::FunctionDecl &Function,
                       const std::vector<RawAnnotation> &Raw);
  void addAnnotation(Scaffold &Body, const ParsedAnnotation &A,
                     ClaimSpec &Spec);
  void addPrivate(Scaffold &Body, const ParsedAnnotation &A, ClaimSpec &Spec);
  clang::Expr *callOriginal(const clang::FunctionDecl &Original,
                            clang::FunctionDecl &Entry);
  clang::Expr *argumentFrom(clang::Expr *Storage, clang::QualType Type);
  clang::Expr *storeResult(clang::Expr *Call, clang::FunctionDecl &Entry);
  clang::Expr *convert(clang::Expr *Value, clang::QualType To);
  clang::Expr *number(Scaffold &Body, const ParsedAnnotation &A, size_t Index);
  clang::Expr *literal(uint64_t Value, clang::QualType Type,
                       clang::SourceLocation Where);

  clang::Sema &S;
  clang::ASTContext &AST;
  const AnnotationTable &Annotations;
  TypeTable &Types;
  std::map<std::pair<std::string, const clang::Type *>, clang::FunctionDecl *>
      Markers;
  std::map<const clang::FunctionDecl *, StandIn> StandIns;
  unsigned NumEntries = 0;
};

} // namespace checkdp

#endif
