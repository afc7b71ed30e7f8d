// The definitions that claims depend on, made ready for code generation.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_REACH_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_REACH_H

#include "annotate/frontend/ast/Edits.h"
#include "annotate/frontend/ast/Synthesis.h"
#include "clang/AST/DeclCXX.h"
#include "llvm/ADT/DenseSet.h"

namespace checkdp {

/// Whether a trusted function's own body, if it has one, is generated too.
bool keepsBody(const clang::FunctionDecl &Function, const StandIn &Replacement);

/// Edits the syntax tree while it lives, and then puts it back.
class Reach {
public:
  Reach(clang::Sema &Analysis, Synthesiser &Synthesis)
      : Analysis(Analysis), Synthesis(Synthesis) {}

  /// Adds a function or a global, and all that it names. Returns whether that
  /// added anything to generate.
  bool add(const clang::Decl &D);

  const std::vector<clang::Decl *> &definitions() const { return Definitions; }
  /// Globals and static locals, defined here or not.
  const std::vector<const clang::VarDecl *> &variables() const {
    return Variables;
  }
  /// Samplers and DP_RELEASE functions.
  const std::vector<const clang::FunctionDecl *> &trusted() const {
    return Trusted;
  }
  /// The classes whose vtables the code may store in an object.
  const std::vector<const clang::CXXRecordDecl *> &classes() const {
    return Classes;
  }

private:
  void enqueue(const clang::Decl *D);
  void enqueueDestructor(clang::QualType Type);
  void enqueueUses(const clang::Stmt &S);
  void visitClass(const clang::CXXRecordDecl &Class);
  void visitStructor(const clang::CXXMethodDecl &Definition);
  void visitAlias(const clang::FunctionDecl &Alias);
  void visitBuiltin(clang::Stmt &S);
  void visitLocal(clang::VarDecl &Variable);
  void visitFunction(const clang::FunctionDecl &Function);
  void visitVariable(const clang::VarDecl &Variable);
  void visitData(clang::VarDecl &Variable);
  /// `Data` is the variable whose constant initialiser they are part of.
  void visitStatements(clang::Stmt *Root, const clang::VarDecl *Data = nullptr);
  void unfoldInPlace(clang::Stmt &Read);
  void rewrite(clang::Stmt *&Slot, const clang::VarDecl *Data);

  clang::Sema &Analysis;
  Synthesiser &Synthesis;
  llvm::DenseSet<const clang::Decl *> Seen;
  std::vector<const clang::Decl *> Pending;
  std::vector<clang::Decl *> Definitions;
  std::vector<const clang::VarDecl *> Variables;
  std::vector<const clang::FunctionDecl *> Trusted;
  std::vector<const clang::CXXRecordDecl *> Classes;
  Edits Log;
};

} // namespace checkdp

#endif
