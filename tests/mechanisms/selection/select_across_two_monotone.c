// expect: refuted
// Each array is monotone, but they may move in opposite directions.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_MONOTONE(a, 1, 1)
DP_MONOTONE(b, 1, 1)
int select_across_two_monotone(const double *a, const double *b, double eps) {
  return a[0] + laplace(1 / eps) > b[0] + laplace(1 / eps);
}
