// expect: refuted
// The larger value is a copy of one of the two, so doubles keep the tie.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(x >= 0 && x <= 1)
DP_DIFFERS(x, 1)
int tie_of_same_computation(int x) {
  double a = (x + laplace(0.25)) * 0.1, b = (0.3 + laplace(0.25)) * 0.1;
  double larger = a > b ? a : b;
  return larger == a;
}
