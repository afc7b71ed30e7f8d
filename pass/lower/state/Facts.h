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

  std::optional<bool> decide(const Facts &Known, const Fact &Asked) const;
  void learn(Facts &Known, const Fact &New) const;

private:
  std::optional<bool> decide(const Facts &Known, Fact Asked,
                             unsigned Depth) const;
  void learn(Facts &Known, Fact New, unsigned Depth) const;
  /// The facts that `F` comes to under each choice that `Known` allows, if it
  /// tests a phi or a select against a constant.
  std::vector<std::pair<Fact, Facts>> cases(const Facts &Known,
                                            const Fact &F) const;

  llvm::DenseMap<llvm::Value *, std::vector<Choice>> Phis;
};

/// Whether the two are computed alike from the same values.
bool isSameValue(llvm::Value *A, llvm::Value *B);

} // namespace checkdp::lower

#endif
