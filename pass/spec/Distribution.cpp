#include "pass/spec/Distribution.h"
#include "pass/spec/Consistency.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr DensityPiece LaplacePieces[] = {{std::nullopt, 0, 2, 1},
                                          {0, std::nullopt, 2, -1}};
constexpr DensityPiece ExponentialPieces[] = {{0, std::nullopt, 1, -1}};
constexpr DensityPiece UniformPieces[] = {{0, 1, 1, 0}};

constexpr Distribution Table[] = {
    {"laplace", "DP_LAPLACE", "scale", ArgumentForm::CentreParameter,
     ShiftRule::BothWays, DensityForm::Pieces, LaplacePieces},
    {"discrete_laplace", "DP_DISCRETE_LAPLACE", "scale",
     ArgumentForm::CentreParameter, ShiftRule::BothWays,
     DensityForm::DiscreteLaplace},
    {"exponential", "DP_EXPONENTIAL", "scale", ArgumentForm::Parameter,
     ShiftRule::Upward, DensityForm::Pieces, ExponentialPieces},
    {"gumbel", "DP_GUMBEL", "scale", ArgumentForm::CentreParameter,
     ShiftRule::Upward, DensityForm::Gumbel},
    {"bernoulli", "DP_BERNOULLI", "probability", ArgumentForm::Parameter,
     ShiftRule::Flip, DensityForm::Coin},
    {"uniform", "DP_UNIFORM", "width", ArgumentForm::LowHigh, ShiftRule::Fixed,
     DensityForm::Pieces, UniformPieces},
};
static_assert(std::ranges::all_of(Table, isConsistent),
              "a row's shift rule, form and pieces do not agree");

} // namespace

std::span<const Distribution> allDistributions() { return Table; }

const Distribution *findDistribution(std::string_view Name) {
  for (const Distribution &D : Table)
    if (D.Name == Name)
      return &D;
  return nullptr;
}

} // namespace checkdp
