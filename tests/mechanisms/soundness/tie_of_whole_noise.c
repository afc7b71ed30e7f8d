// expect: refuted
// Doubles keep these ties with the clamp, although a tenth is not exact.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(x >= 0 && x <= 1)
DP_DIFFERS(x, 1)
double tie_of_whole_noise(int x) {
  double v = 0.1 * (10 * x + discrete_laplace(2));
  return v < 0 ? 0 : v > 1 ? 1 : v;
}
