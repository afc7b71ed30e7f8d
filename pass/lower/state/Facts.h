// What the branches on a path say of its truth values. A branch that they
// settle is not taken the other way. They use no solver, and may know too
// little but never too much.

#ifndef CHECKDP_PASS_LOWER_STATE_FACTS_H
#define CHECKDP_PASS_LOWER_STATE_FACTS_H

#include "llvm/ADT/DenseMap.h"
#include <optional>
#include <vector>

namespace llvm {
class Value;
} // namespace llvm

namespace checkdp::lower {

/// An operation on values of the model, which need not be written anywhere.
struct Fact {
  enum KindType { Holds, Equal, Less, AtMost };
  KindType Kind = Holds;
  llvm::Value *Left = nullptr, *Right = nullptr;
  bool Truth = true;

  bool operator==(const Fact &) const = default;
  Fact negated() const { return {Kind, Left, Right, !Truth}; }
};

using Facts = std::vector<Fact>;

/// One way in which a phi or a select may have got its value.
struct Choice {
  llvm::Value *Taken = nullptr;
  Facts Because; ///< Beyond those that hold for every choice.
};

class Reasoner {
public:
  /// For a phi that joins branches, and not one that closes a loop.
  void noteChoices(llvm::Value *Phi, std::vector<Choice> All) {
    Phis[Phi] = std::move(All);
  }

  /// For an integer that is never less, on any path.
  void noteLeast(llvm::Value *Number, int64_t Bound) { Least[Number] = Bound; }
  std::optional<int64_t> leastOf(llvm::Value *Number) const;
  bool hasBounds() const { return !Least.empty(); }

  std::optional<bool> decide(const Facts &Known, const Fact &Asked) const;
  void learn(Facts &Known, const Fact &New) const;
  /// Whether a real number is certainly neither infinite nor NaN.
  bool isFinite(const Facts &Known, llvm::Value *Number) const;

private:
  struct Sign;
  /// `Left` counts down the operations that may still be looked at.
  Sign signOf(const Facts &Known, llvm::Value *Number, int &Left) const;
  Sign signOf(const Facts &Known, llvm::Value *Number) const;
  std::optional<bool> decide(const Facts &Known, Fact Asked,
                             unsigned Depth) const;
  void learn(Facts &Known, Fact New, unsigned Depth) const;
  /// The facts that `F` comes to under each choice that `Known` allows, if it
  /// tests a phi or a select against a constant.
  std::vector<std::pair<Fact, Facts>> cases(const Facts &Known,
                                            const Fact &F) const;

  llvm::DenseMap<llvm::Value *, std::vector<Choice>> Phis;
  llvm::DenseMap<llvm::Value *, int64_t> Least;
};

/// Whether the two are computed alike from the same values.
bool isSameValue(llvm::Value *A, llvm::Value *B);

} // namespace checkdp::lower

#endif
