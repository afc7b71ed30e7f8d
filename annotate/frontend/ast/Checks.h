// Checks annotations against their function, against each other and against
// their arguments' types.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_CHECKS_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_CHECKS_H

#include "annotate/frontend/ast/Scaffold.h"
#include "clang/AST/DeclCXX.h"

namespace checkdp {

bool marksTrusted(const RawAnnotation &A);

bool isNumber(clang::QualType Type);

/// Whether a value of the type is passed and returned by its address, because
/// a copy of its bytes would not do.
bool staysInPlace(clang::QualType Type);

const clang::CXXMethodDecl *
asInstanceMethod(const clang::FunctionDecl &Function);

/// The kind of function that `Function` is, if no scaffold can stand for it.
std::string unsupportedKind(const clang::FunctionDecl &Function,
                            bool BindsRows);

std::string unclaimableKind(const clang::FunctionDecl &Function);

/// Whether `A` only repeats one of `Earlier`, as a definition may repeat its
/// prototype. Fails the scaffold if it contradicts one.
bool repeatsEarlier(Scaffold &Body, const ParsedAnnotation &A,
                    const std::vector<ParsedAnnotation> &Earlier);

/// Fails the scaffold because an argument is not what the macro needs.
void rejectArgument(Scaffold &Body, const ParsedAnnotation &A, size_t Index,
                    const std::string &Needed, const std::string &Advice = "");

/// Fails the scaffold if a sampler's result type cannot hold its draws.
void checkResult(Scaffold &Body, const ParsedAnnotation &A,
                 const clang::FunctionDecl &Sampler);

/// What a pointer or an array holds; null for any other type.
clang::QualType elementOf(const clang::ASTContext &AST, clang::QualType Type);

/// The size of the array or object that a pointer is made from, or zero.
int64_t bytesNamedBy(const clang::ASTContext &AST, const clang::Expr &Pointer);

/// The type of the numbers or records that a relation lets move. Null, with a
/// fault, if its first argument does not suit it.
clang::QualType checkTarget(Scaffold &Body, const ParsedAnnotation &A);

} // namespace checkdp

#endif
