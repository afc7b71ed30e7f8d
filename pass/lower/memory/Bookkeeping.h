// The records that every change to memory, and every address that leaves, must
// enter: the footprints of operands, what is known of inputs, and what is
// exposed.

#ifndef CHECKDP_PASS_LOWER_MEMORY_BOOKKEEPING_H
#define CHECKDP_PASS_LOWER_MEMORY_BOOKKEEPING_H

#include "pass/lower/state/Machine.h"

namespace checkdp::lower {

enum class Writer {
  Modelled, ///< An instruction or a call model.
  Public,   ///< Public computation, which only may have written.
};

/// Must precede any change to memory.
void noteWrite(Machine &M, const Region &Part, Writer By = Writer::Modelled);

/// Public computation is handed a pointer to it, and may keep that.
void noteGiven(Machine &M, const Region &Part);
/// Public computation has come to it in any way.
void noteReached(Machine &M, const Region &Part);
/// A value is stored where it outlives the call of the claimed function.
void noteKept(Machine &M, const Bits &Stored);

} // namespace checkdp::lower

#endif
