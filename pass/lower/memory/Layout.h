// An object's memory as columns: one for each number or pointer in its type,
// repeated along the arrays that enclose it.

#ifndef CHECKDP_PASS_LOWER_MEMORY_LAYOUT_H
#define CHECKDP_PASS_LOWER_MEMORY_LAYOUT_H

#include "pass/model/Model.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

namespace llvm {
class DataLayout;
class DIType;
class Type;
} // namespace llvm

namespace checkdp {

/// The most cells that one copy or one constant table is spelt out for.
inline constexpr int64_t MaxCells = 4096;

/// A type that has no parts.
struct Leaf {
  enum KindType { Integer, Real, Pointer, Opaque };
  KindType Kind = Opaque;
  int64_t Size = 0;

  bool operator==(const Leaf &) const = default;
  bool isNumber() const { return Kind == Integer || Kind == Real; }
  Sort sort() const { return Kind == Real ? Sort::Real : Sort::Int; }
};

/// Aggregates and vectors are opaque.
Leaf leafOf(llvm::Type *T, const llvm::DataLayout &Sizes);

struct Dimension {
  int64_t Extent = 0; ///< Zero when it is not known.
  int64_t Stride = 0; ///< In bytes.
};

struct Column {
  int64_t Offset = 0; ///< Of cell 0, in bytes.
  Leaf Type;
  llvm::SmallVector<Dimension, 2> Dimensions; ///< Outermost first.
  std::vector<PathStep> Steps;                ///< One Each for each dimension.
  IntRange Range;                             ///< Of an integer, if declared.
  const TypeSpec *Declared = nullptr;
  /// Of a bit-field, whose `Type` is the bytes that it touches.
  std::optional<unsigned> FirstBit;

  /// The outermost dimension that a move by `Bytes` stays in step with.
  std::optional<unsigned> dimensionFor(int64_t Bytes) const;
  /// The cells in one element of a dimension.
  int64_t cellsPerStep(unsigned Dimension) const;
  /// The cells that a move by `Bytes` along a dimension passes.
  int64_t cellsIn(int64_t Bytes, unsigned Dimension) const {
    return Bytes / Dimensions[Dimension].Stride * cellsPerStep(Dimension);
  }
  /// Zero when it is not known.
  int64_t numCells() const;
  int64_t offsetOf(int64_t Index) const;
  /// Whether some cell has a byte in [Begin, End).
  bool overlaps(int64_t Begin, int64_t End) const;
};

struct Cell {
  unsigned Column = 0;
  int64_t Index = 0;  ///< Inlined, in row-major order.
  int64_t Offset = 0; ///< From the start of the bytes that were asked for.
};

struct Layout {
  std::vector<Column> Columns;
  int64_t Size = 0; ///< Zero when it is not known.

  /// With `Repeated`, an array of the type that has no known end.
  static Layout of(const ModuleSpec &Spec, TypeId Type, bool Repeated);
  static Layout of(llvm::Type *T, const llvm::DataLayout &Sizes, bool Repeated);

  /// Takes field names and signedness from a variable's debug type, which
  /// may be that of one element.
  void describe(const llvm::DIType *Type, bool IsElement);

  /// In order of address. Fails when a cell lies only partly in the range, or
  /// there are more than MaxCells.
  std::optional<std::vector<Cell>> cellsIn(int64_t Begin, int64_t Bytes) const;

  /// Whether a pointer that steps along a dimension of `C` could come to
  /// another of the columns that `IsInReach` accepts.
  bool hasNeighbour(const Column &C, unsigned Dimension,
                    llvm::function_ref<bool(const Column &)> IsInReach) const;

  /// Null in padding, or past the end.
  const Column *columnAt(int64_t Offset) const;
};

/// Of an integer, `bool` or enum.
std::optional<bool> isSignedType(const llvm::DIType *Type);

/// Null unless it is a pointer type.
const llvm::DIType *pointeeType(const llvm::DIType *Type);

} // namespace checkdp

#endif
