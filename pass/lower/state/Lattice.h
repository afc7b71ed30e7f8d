// Cells of one size at regular distances: the places that a subscripted access
// may touch. All measures are in bits.

#ifndef CHECKDP_PASS_LOWER_STATE_LATTICE_H
#define CHECKDP_PASS_LOWER_STATE_LATTICE_H

#include "pass/lower/state/Datum.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include <optional>

namespace checkdp::lower {

struct Dimension {
  int64_t Stride = 0;
  int64_t Extent = 0; ///< Zero for no end. Only the outermost may have none.

  bool operator==(const Dimension &) const = default;
};

/// Its cells are numbered in row-major order, from the one at `Offset`.
struct Lattice {
  int64_t Offset = 0, Size = 0;
  llvm::SmallVector<Dimension, 2> Dimensions; ///< Outermost first.
  /// Whether a dimension with no end has no start either, as behind a pointer
  /// that the caller passes.
  bool IsTwoSided = false;

  bool operator==(const Lattice &) const = default;

  bool isBounded() const { return Dimensions.empty() || Dimensions[0].Extent; }
  /// Zero if it has no end.
  int64_t numCells() const;
  int64_t begin() const;
  int64_t end() const;
  int64_t offsetOf(int64_t Index) const;
  /// The cells in one element of a dimension.
  int64_t cellsPerStep(unsigned Along) const;
  /// The outermost dimension that a move by `Stride` stays in step with.
  std::optional<unsigned> dimensionFor(int64_t Stride) const;

  /// The same cells, with dimensions that leave no gap made one.
  Lattice flattened() const;
  /// The same elements, but `Length` bits from `Begin` on in each cell.
  Lattice part(int64_t Begin, int64_t Length) const;

  /// Visits the cells that overlap [Begin, End), until `Visit` says to stop.
  bool
  forEachCell(int64_t Begin, int64_t End,
              llvm::function_ref<bool(int64_t Index, int64_t At)> Visit) const;
  bool overlaps(int64_t Begin, int64_t End) const;
  /// False only if they share no bit.
  bool mayOverlap(const Lattice &Other) const;
  /// True only if each cell of `Other` is one of these.
  bool contains(const Lattice &Other) const;
};

} // namespace checkdp::lower

#endif
