// expect: proved
// The coin's bias runs from 1 / (e^eps + 1) to e^eps / (e^eps + 1).
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && m > 0 && x >= 0 && x <= m)
DP_DIFFERS(x, m)
int one_bit_mean_any_level(double x, double m, double eps) {
  double odds = exp(eps);
  return coin(1 / (odds + 1) + x / m * (odds - 1) / (odds + 1));
}
