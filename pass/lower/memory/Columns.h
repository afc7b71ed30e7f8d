// Columns: which cells of an object are one array, and how a cell is read and
// written. A bit is in at most one column, and otherwise in a scalar.

#ifndef CHECKDP_PASS_LOWER_MEMORY_COLUMNS_H
#define CHECKDP_PASS_LOWER_MEMORY_COLUMNS_H

#include "pass/lower/memory/Declared.h"
#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

struct Cell {
  unsigned Column = 0;
  int64_t Index = 0, At = 0, Size = 0;
};

/// The cells that overlap a range, in order. `Except` lists columns to leave
/// out.
std::vector<Cell> cellsIn(Machine &M, ObjectId Id, int64_t Begin, int64_t Size,
                          llvm::ArrayRef<unsigned> Except = {});

/// The columns that share a bit with a range.
llvm::SmallVector<unsigned> columnsIn(Machine &M, ObjectId Id, int64_t Begin,
                                      int64_t End);

/// Plans columns for an input, so that each bit of `Wanted` that is not padding
/// is in one that holds it for every subscript. Fails if its declared type has
/// no such arrays.
bool planInputColumns(Machine &M, ObjectId Id, const Lattice &Wanted,
                      Reading As);

/// The same for any other object. `Sample` is what is stored in a cell, or what
/// one holds that is loaded. Fails if the object is to be enumerated.
bool planColumns(Machine &M, ObjectId Id, const Lattice &Wanted,
                 const Bits &Sample, bool IsStore, Reading As);

/// Either of the two, for cells that are known to hold such numbers.
bool planNumberColumn(Machine &M, ObjectId Id, const Lattice &Cells,
                      bool IsReal, bool IsSigned);
/// Changes the plan if a column cannot take what is stored at `Begin`.
void fitColumns(Machine &M, ObjectId Id, int64_t Begin, const Bits &Stored);

Datum columnValue(Machine &M, const Path &In, ObjectId Id, unsigned Index);
Datum readCell(Machine &M, ObjectId Id, unsigned Index, llvm::Value *At);
/// The column `Held`, with `New` in one cell.
Datum withCell(Machine &M, ObjectId Id, unsigned Index, const Datum &Held,
               llvm::Value *At, const Datum &New);

/// The shape in which values of one column are combined.
Datum columnShape(Machine &M, ObjectId Id, unsigned Index,
                  llvm::ArrayRef<Datum> All);
Datum castColumn(Machine &M, ObjectId Id, const Datum &Held,
                 const Datum &Shape);

} // namespace checkdp::lower

#endif
