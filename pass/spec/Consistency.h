// Whether the fields of a row in the table of distributions agree. A row that
// charged less than its density allows would give false proofs.

#ifndef CHECKDP_PASS_SPEC_CONSISTENCY_H
#define CHECKDP_PASS_SPEC_CONSISTENCY_H

#include "pass/spec/Distribution.h"

namespace checkdp {

/// Whether a shift by `a` keeps at least `exp(-|a|)` of the density everywhere.
constexpr bool allowsShift(std::span<const DensityPiece> Pieces, bool IsUp) {
  if (IsUp ? Pieces.back().High : Pieces.front().Low)
    return false;
  const DensityPiece *Previous = nullptr;
  for (const DensityPiece &Piece : Pieces) {
    // Pieces of different rates can meet without a jump only at zero.
    if (Previous && (Previous->High != 0 || Piece.Low != 0 ||
                     Previous->Divisor != Piece.Divisor))
      return false;
    if (IsUp ? Piece.Rate < -1 : Piece.Rate > 1)
      return false;
    Previous = &Piece;
  }
  return true;
}

constexpr bool allowsShift(const Distribution &Noise, bool IsUp) {
  switch (Noise.Form) {
  case DensityForm::Pieces:
    return allowsShift(Noise.Pieces, IsUp);
  case DensityForm::DiscreteLaplace:
    return true;
  case DensityForm::Gumbel:
    return IsUp;
  case DensityForm::Coin:
    break;
  }
  return false;
}

constexpr bool isConsistent(const Distribution &Noise) {
  if (Noise.Pieces.empty() == (Noise.Form == DensityForm::Pieces))
    return false;
  switch (Noise.Shift) {
  case ShiftRule::BothWays:
    return allowsShift(Noise, true) && allowsShift(Noise, false);
  case ShiftRule::Upward:
    return allowsShift(Noise, true);
  case ShiftRule::Flip:
    return Noise.Form == DensityForm::Coin;
  case ShiftRule::Fixed:
    break;
  }
  return true;
}

} // namespace checkdp

#endif
