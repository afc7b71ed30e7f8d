// expect: refuted
// The odds are those of twice the level.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && m > 0 && x >= 0 && x <= m)
DP_DIFFERS(x, m)
int one_bit_mean_steep(double x, double m, double eps) {
  double odds = exp(2 * eps);
  return coin(1 / (odds + 1) + x / m * (odds - 1) / (odds + 1));
}
