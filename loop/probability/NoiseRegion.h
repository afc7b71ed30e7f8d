// A set of outcomes of the noise: linear constraints on independent variables,
// and the sides on which some coins fell.

#ifndef CHECKDP_LOOP_PROBABILITY_NOISEREGION_H
#define CHECKDP_LOOP_PROBABILITY_NOISEREGION_H

#include "loop/probability/Real.h"
#include "pass/spec/Distribution.h"
#include <vector>

namespace checkdp::exact {

struct Variable {
  /// Of a continuous variable, its density. Empty for a whole one.
  std::span<const DensityPiece> Density;
  /// A whole variable has P(k) proportional to exp(-Decay * |k|). With no
  /// decay it is not random: constraints make it the floor of something.
  Number Decay;
  double Size = 0; ///< Bounds its absolute value when draws are typical.
  /// Values are linear in minus the logarithm of this variable.
  bool IsLogarithmic = false;
  int64_t Source = 0; ///< The node of its draw.

  bool isWhole() const { return Density.empty(); }
  bool isFloor() const { return isWhole() && Decay.isZero(); }
};

/// A sum of multiples of variables, in their order, with no zero among them.
using LinearForm = std::vector<std::pair<unsigned, Number>>;

/// `A + Factor * B`.
LinearForm addMultiple(const LinearForm &A, const Number &Factor,
                       const LinearForm &B);

bool isWhole(const LinearForm &F, std::span<const Variable> Variables);

/// Divides a non-empty form by the number that it returns, so that all
/// multiples of one form become equal and a whole form takes whole values.
Number normalise(LinearForm &F, std::span<const Variable> Variables);

/// `Low <= Sum < High`, for a normalised form; whole bounds on a whole one.
struct Constraint {
  LinearForm Sum;
  std::optional<Number> Low, High;
};

struct NoiseRegion {
  std::vector<Variable> Variables;
  std::vector<Constraint> Constraints; ///< No two on the same form.
  std::vector<Real> Chances;           ///< Of the sides that the coins show.
};

} // namespace checkdp::exact

#endif
