// The tables that go with a model's body: inputs, outputs, sites and
// assumptions.

#ifndef CHECKDP_PASS_LOWER_SIMPLIFY_SIGNATURE_H
#define CHECKDP_PASS_LOWER_SIMPLIFY_SIGNATURE_H

#include "pass/lower/Refusal.h"
#include "pass/model/ModelIR.h"

namespace checkdp {

/// Questions that wait, as an Op::Note, until the model has been simplified.
enum PendingNote {
  /// (Bool, first, end): whether a write happens. Those outputs are released
  /// only if one can.
  WriteNote,
  /// (Int): a part of a returned pointer, which must be the same on every path.
  PointerNote,
  /// (Int): a postponed refusal, which stands if a run can come here.
  RefusalNote,
};

/// Adds to the model's assumptions, once.
void assume(Model &Result, const std::string &Assumption);

/// Moves the body into a function with an argument for each of
/// `Result.Inputs`. `OldIds` says which of its old arguments they were.
void resetArguments(Model &Result, llvm::ArrayRef<unsigned> OldIds);

/// Marks the lengths of insertion relations, and drops the public memory that
/// is never read.
void settleInputs(Model &Result, Refusal &Faults);

/// Answers and removes the notes, and says whether there were any.
bool settleOutputs(Model &Result, Refusal &Faults);

/// Drops the sampling sites that no run reaches.
void settleSites(Model &Result);

} // namespace checkdp

#endif
