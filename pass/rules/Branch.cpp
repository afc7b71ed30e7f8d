// T-If: each arm of a branch starts by asserting that the neighbour's run takes
// that arm too.
//
// A flat function has no branches. One that only chooses a value has become a
// select, which each run evaluates for itself. One that leads to a draw or an
// effect has become its guard, and only there must the runs agree.

#include "pass/rules/Product.h"

namespace checkdp {

void requireSameGuard(Product &P, NodeId Guard, Diagnostic Failure) {
  requireAgreement(
      P, [&](Run &R) { return P.isSame(R, Guard); }, Obligation::SameCourse,
      std::move(Failure));
}

} // namespace checkdp
