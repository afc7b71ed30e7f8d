// Maps one access, whose subscripts may vary, to the cells and scalars that
// hold its bits.

#ifndef CHECKDP_PASS_LOWER_MEMORY_SPREAD_H
#define CHECKDP_PASS_LOWER_MEMORY_SPREAD_H

#include "pass/lower/memory/Address.h"
#include "pass/lower/memory/Columns.h"

namespace checkdp::lower {

/// Where an access may be: at the first cell of `Cells`, plus `Terms`. Their
/// strides are in bits.
struct Spread {
  Lattice Cells;
  llvm::SmallVector<Subscript, 2> Terms;
};

Spread spreadOf(Machine &M, const Target &T, int64_t Size);

/// The index of a cell in its column. A subscript that leaves its record must
/// not reach the next record's array, which follows it in the column but not in
/// memory.
llvm::Value *indexOf(Machine &M, ObjectId Id, const Spread &S, const Cell &C);

/// Visits each place that an access may have, with the test that it has it.
void enumerateCells(Machine &M, const Spread &S,
                    llvm::function_ref<void(int64_t, llvm::Value *)> Visit);

// The columns that these need must have been planned.
Bits loadSpread(Machine &M, ObjectId Id, const Spread &S, Reading As);
void storeSpread(Machine &M, ObjectId Id, const Spread &S, const Bits &Value);

} // namespace checkdp::lower

#endif
