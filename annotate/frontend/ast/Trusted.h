// Describes a sampler or a DP_RELEASE function for reproducers.

#ifndef CHECKDP_ANNOTATE_FRONTEND_AST_TRUSTED_H
#define CHECKDP_ANNOTATE_FRONTEND_AST_TRUSTED_H

#include "annotate/frontend/ast/Attribute.h"
#include "pass/spec/Spec.h"

namespace checkdp {

/// The function's annotations must be free of faults.
TrustedSpec describeTrusted(const clang::FunctionDecl &Function,
                            llvm::StringRef Symbol,
                            const AnnotationTable &Annotations);

} // namespace checkdp

#endif
