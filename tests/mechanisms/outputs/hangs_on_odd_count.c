// expect: unknown
// mentions: one run may leave this loop while the other goes on
// Counting down in twos never reaches zero from an odd count.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
double hangs_on_odd_count(unsigned count, double eps) {
  for (unsigned left = count; left != 0; left -= 2) {
  }
  return count + laplace(1 / eps);
}
