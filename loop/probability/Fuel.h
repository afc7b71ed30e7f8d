// A limit on work that does not depend on the clock.

#ifndef CHECKDP_LOOP_PROBABILITY_FUEL_H
#define CHECKDP_LOOP_PROBABILITY_FUEL_H

#include <cstddef>
#include <cstdint>

namespace checkdp::exact {

/// Counts in units of about one arithmetic operation on small exact numbers.
/// What a caller spends is its estimate of that, and no answer depends on it.
class Fuel {
public:
  explicit Fuel(int64_t Units) : Left(Units) {}
  /// A share of `Whole`, which pays for all that is spent from it.
  Fuel(int64_t Units, Fuel &Whole) : Left(Units), Whole(&Whole) {}

  /// False once the fuel is gone.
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
  Fuel *Whole = nullptr;
};

} // namespace checkdp::exact

#endif
