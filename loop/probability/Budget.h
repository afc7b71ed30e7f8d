// A limit on work that does not depend on the clock.

#ifndef CHECKDP_LOOP_PROBABILITY_BUDGET_H
#define CHECKDP_LOOP_PROBABILITY_BUDGET_H

#include <cstddef>
#include <cstdint>

namespace checkdp::exact {

/// Counts in units of about one arithmetic operation on small exact numbers.
/// What a caller spends is its estimate of that, and no answer depends on it.
class Budget {
public:
  explicit Budget(int64_t Units) : Left(Units) {}
  /// A share of `Whole`, which pays for all that is spent from it.
  Budget(int64_t Units, Budget &Whole) : Left(Units), Whole(&Whole) {}

  /// False once the budget is gone.
  bool spend(size_t Units) {
    Left -= static_cast<int64_t>(Units);
    if (Whole)
      Whole->spend(Units);
    return !isSpent();
  }
  bool isSpent() const { return Left <= 0; }
  int64_t left() const { return Left; }

private:
  int64_t Left;
  Budget *Whole = nullptr;
};

} // namespace checkdp::exact

#endif
