// The case split of a proof.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_CASES_H
#define CHECKDP_LOOP_KERNEL_VCGEN_CASES_H

#include "pass/normalize/flat/FlatModel.h"

namespace checkdp {

/// One of the cases that are proved apart, and together cover all neighbours.
struct ProofCase {
  /// For each relation: 1 when the neighbour's values rise or it has a record
  /// more, and -1 for the opposite. With 0 an insertion does not take place,
  /// and values move either way.
  std::vector<int> Directions;
  bool PassesPublicGuard = true;

  bool operator==(const ProofCase &) const = default;
};

/// Cases that cover all neighbours in both orders, or none if that takes more
/// than `Limit`. With `SplitsNumbers`, a single number either rises or falls.
std::vector<ProofCase> casesOf(const FlatModel &Source, bool SplitsNumbers,
                               size_t Limit);

} // namespace checkdp

#endif
