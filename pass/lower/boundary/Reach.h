// All that code outside the model can reach from some values. It is the one
// walk behind releases, public computation and results that hold pointers.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_REACH_H
#define CHECKDP_PASS_LOWER_BOUNDARY_REACH_H

#include "pass/lower/state/Shape.h"

namespace checkdp::lower {

class Reach {
public:
  explicit Reach(Machine &M, bool KeepsOutline = false)
      : M(M), KeepsOutline(KeepsOutline) {}

  /// Two runs show the same, there, if they agree on each of these.
  std::vector<llvm::Value *> Operands;
  std::set<Region> Regions;
  /// It includes a foreign pointer, or a function of the user's.
  bool HasForeign = false, HasCode = false;
  /// It includes an integer that is wide enough to hold a foreign pointer.
  bool HasWord = false;

  /// Spells all that was walked, with what the operands leave out because it is
  /// the same in any two runs that come here. Another place may show the same
  /// only if it has this text too. Empty unless it was asked for.
  const std::string &outline() const { return Outline; }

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
  /// Takes in the memory that public computation may have kept a pointer to.
  void addExposed();
  /// Takes in the globals that code in other files can get at.
  void addEscaped();
  /// Takes in all that the foreign pointers found so far may lead to.
  void followForeign();

private:
  template <typename... Types> void spell(const char *Format, Types... Parts);
  void add(llvm::Value *Number, llvm::Value *When);
  void addDatum(const Datum &D, llvm::Value *When);
  void addInitial(const Region &Part, llvm::Value *When);
  void notePassedOn(ObjectId Id);

  Machine &M;
  bool KeepsOutline;
  std::string Outline;
  std::set<std::pair<Region, llvm::Value *>> Seen;
  std::map<llvm::Value *, size_t> Added;
};

/// The bytes from the start of a target's field to the target, if it is in one.
std::optional<int64_t> placeInField(const Target &T);

} // namespace checkdp::lower

#endif
