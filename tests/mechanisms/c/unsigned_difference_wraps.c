// expect: refuted
// Subtracting a public baseline wraps below zero.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
double unsigned_difference_wraps(unsigned count, unsigned baseline, double eps) {
  return (count - baseline) + laplace(1 / eps);
}
