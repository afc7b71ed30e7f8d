// The paper's program transformation. Each rule has a file of its own.

#ifndef CHECKDP_PASS_RULES_INSTRUMENT_H
#define CHECKDP_PASS_RULES_INSTRUMENT_H

#include "pass/normalize/flat/FlatModel.h"
#include "pass/rules/Instrumented.h"
#include "pass/rules/Template.h"

namespace checkdp {

/// A claim, length or bound that depends on private data. With one, nothing may
/// be instrumented.
std::optional<Diagnostic> findPrivateSpecification(const FlatModel &Source);

/// Whether a draw may choose by these conditions to switch to the shadow run.
bool maySelectBy(const FlatFunction &F, NodeId Draw,
                 llvm::ArrayRef<NodeId> Conditions);

/// An instrumented function. Nothing can change it once the rules have made it.
struct VerificationProblem {
  /// Adds `checkdp.FUNCTION.NAME` to the model's module. A template that breaks
  /// a rule's side condition is a fatal error.
  VerificationProblem(const FlatModel &Source, const Templates &Shapes,
                      llvm::StringRef Name);

  const FlatModel &Source;
  const Model &M;
  const Instrumented Tables;
  const Program Code;
};

} // namespace checkdp

#endif
