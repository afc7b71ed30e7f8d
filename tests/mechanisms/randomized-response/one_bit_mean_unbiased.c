// expect: proved
// The two answers are scaled so that their mean is the clamped value.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 2)
double one_bit_mean_unbiased(double x, double eps) {
  double size = (exp(eps) + 1) / (exp(eps) - 1);
  x = fmax(-1, fmin(1, x));
  return coin(0.5 + x / (2 * size)) ? size : -size;
}
