// The places in which paths differ, which is where a join or a loop needs phis.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_SLOTS_H
#define CHECKDP_PASS_LOWER_EVALUATE_SLOTS_H

#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

/// A part of a register or of memory that holds one datum on each path.
struct Slot {
  enum KindType { Register, Scalar, Column };
  KindType Kind = Scalar;
  unsigned Owner = 0; ///< The register or the object.
  int64_t Offset = 0; ///< In bits, or the number of the column.
  int64_t Size = 0;

  auto operator<=>(const Slot &) const = default;
  bool overlaps(const Slot &Other) const;
};

/// Includes all that is in an object which some of the paths do not have.
std::vector<Slot> differingSlots(Machine &M, llvm::ArrayRef<const Path *> All);

/// Absent if the path does not have the object.
std::optional<Bits> readSlot(Machine &M, const Path &In, const Slot &At);
void writeSlot(Path &In, const Slot &At, const Datum &Value);

Datum slotShape(Machine &M, const Slot &At, llvm::ArrayRef<Datum> All);
Datum castSlot(Machine &M, const Slot &At, const Datum &Value,
               const Datum &Shape);

/// Names the phis in a slot's value after the variable that it is.
void nameSlot(Machine &M, const Slot &At, const Datum &Value,
              const llvm::BasicBlock *Join);

/// Forgets the heap objects from `First` on that nothing leads to any more.
void collectGarbage(Machine &M, Path &In, ObjectId First);

} // namespace checkdp::lower

#endif
