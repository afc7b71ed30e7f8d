// Everything that is particular to one kind of noise. A sampler returns
// `centre + draw(parameter)`; the rest of checkdp reads only this table.

#ifndef CHECKDP_PASS_SPEC_DISTRIBUTION_H
#define CHECKDP_PASS_SPEC_DISTRIBUTION_H

#include <optional>
#include <span>
#include <string_view>

namespace checkdp {

/// How a proof may map a draw to the neighbouring run's draw.
enum class ShiftRule {
  BothWays, ///< By any amount a, at the cost |a| / scale.
  Upward,   ///< By a >= 0, at the cost a / scale.
  Fixed,    ///< Not at all.
  Flip,     ///< To the other side, at the cost of the log of the odds.
};

/// The family of formulas that gives a draw's probabilities.
enum class DensityForm {
  Pieces,          ///< Continuous, of `DensityPiece`s stretched by the scale.
  DiscreteLaplace, ///< P(k) proportional to exp(-|k| / scale), for all k.
  Gumbel,          ///< P(X <= x) = exp(-exp(-x / scale)).
  Coin,            ///< 1 with the probability that the parameter gives, else 0.
};

/// A density at scale 1 is `exp(Rate * x) / Divisor` on [Low, High].
struct DensityPiece {
  std::optional<int> Low, High; ///< Unbounded when absent.
  int Divisor;
  int Rate;
};

/// How the annotation's arguments give the centre and the parameter.
enum class ArgumentForm {
  Parameter,       ///< (parameter), around zero.
  CentreParameter, ///< (centre, parameter).
  LowHigh,         ///< (centre, centre + parameter).
};

struct Distribution {
  std::string_view Name;  ///< As in IR and reports: "laplace".
  std::string_view Macro; ///< "DP_LAPLACE".
  /// What messages call the parameter: "scale". It is at least zero, and for a
  /// coin at most one. At zero the draw is zero.
  std::string_view ParameterName;
  ArgumentForm Arguments;
  ShiftRule Shift;
  DensityForm Form;
  std::span<const DensityPiece> Pieces;

  /// Whether draws are integers.
  bool isWhole() const {
    switch (Form) {
    case DensityForm::Pieces:
    case DensityForm::Gumbel:
      return false;
    case DensityForm::DiscreteLaplace:
    case DensityForm::Coin:
      break;
    }
    return true;
  }

  /// Whether the parameter is a probability, and not a scale.
  bool takesProbability() const { return Form == DensityForm::Coin; }

  unsigned numArguments() const {
    switch (Arguments) {
    case ArgumentForm::Parameter:
      return 1;
    case ArgumentForm::CentreParameter:
    case ArgumentForm::LowHigh:
      break;
    }
    return 2;
  }
};

std::span<const Distribution> allDistributions();

/// Null when no distribution has that name.
const Distribution *findDistribution(std::string_view Name);

} // namespace checkdp

#endif
