// What a function or a global leads to, whether or not any run gets there. Each
// answer is worked out once, and kept in the Library.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_CALLGRAPH_H
#define CHECKDP_PASS_LOWER_EVALUATE_CALLGRAPH_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

/// The variables that code in other files can get at, by their names, through
/// the functions and constants that it can name, or since start-up.
llvm::ArrayRef<const llvm::GlobalVariable *> escapedGlobals(Machine &M);

/// All the globals and functions that a body or an initialiser leads to.
llvm::ArrayRef<const llvm::GlobalValue *>
namedBy(Machine &M, const llvm::GlobalValue &Root);

/// `Test(M, F)`, which must not depend on the pass.
bool remembered(Machine &M, FunctionTest Test, const llvm::Function &F);

/// Whether the user's own code in it may abort, exit or throw.
bool mayNotReturn(Machine &M, const llvm::Function &Callee);

} // namespace checkdp::lower

#endif
