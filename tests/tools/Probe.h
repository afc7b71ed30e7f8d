// What the tests ask of the engine that the command does not show.

#ifndef CHECKDP_TESTS_TOOLS_PROBE_H
#define CHECKDP_TESTS_TOOLS_PROBE_H

#include "pass/ir/Model.h"
#include "llvm/Support/JSON.h"

namespace checkdp {

/// Runs the instrumented functions with arbitrary holes, and gives the inputs,
/// samples and outputs of both runs, for native code to be compared with. Null
/// if an input or output is more than a number, a field or a plain array.
llvm::json::Value traceRuns(const Model &M, const ModuleSpec &Spec);

/// Finds a proof, and gives certificates with its loop invariants: first for
/// its own alignment, and then for each hole that is set to zero. Null if the
/// first alignment of no level has a proof.
llvm::json::Value damageProof(const Model &M);

} // namespace checkdp

#endif
