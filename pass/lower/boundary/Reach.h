// All that code outside the model can reach from some values. It is the one
// walk behind releases, public computation and results that hold pointers.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_REACH_H
#define CHECKDP_PASS_LOWER_BOUNDARY_REACH_H

#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

class Reach {
public:
  explicit Reach(Machine &M) : M(M) {}

  /// Two runs show the same, there, if they agree on each of these.
  std::vector<llvm::Value *> Operands;
  std::set<Region> Regions;
  /// It includes a foreign pointer, or a function of the user's.
  bool HasForeign = false, HasCode = false;

  /// Takes in a value and all behind its pointers, where `When` holds.
  void addValue(const Bits &Value, llvm::Value *When = nullptr);
  /// Takes in which target a pointer has, and nothing behind it.
  void addAddress(const Datum &Pointer, llvm::Value *When = nullptr);
  void addRegion(Region Part, llvm::Value *When = nullptr);
  /// Takes in the memory at a target: its field if `StaysInField` and that is
  /// known, and otherwise all of its object.
  void addTarget(const Target &T, bool StaysInField, bool IsWritable,
                 llvm::Value *When);
  /// Takes in the globals that a body or an initialiser names.
  void addNamedBy(const llvm::GlobalValue &Root);

private:
  void add(llvm::Value *Number, llvm::Value *When);
  void addDatum(const Datum &D, llvm::Value *When);
  void addInitial(const Region &Part, llvm::Value *When);
  void notePassedOn(ObjectId Id);

  Machine &M;
  std::set<std::pair<Region, llvm::Value *>> Seen;
  std::set<llvm::Value *> Added;
};

/// The bytes from the start of a target's field to the target, if it is in one.
std::optional<int64_t> placeInField(const Target &T);

} // namespace checkdp::lower

#endif
