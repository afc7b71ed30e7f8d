// expect: proved
// The scale is chosen by the logarithm of a number that is tiny, but not zero.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double scale_after_tiny_logarithm(double x, double eps) {
  double scale = log2(1 / eps / (1LL << 50)) > 0 ? 2 / eps : 1 / eps;
  return x + laplace(scale);
}
