// expect: refuted
// An output that cannot be measured does not hide a leak in another.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double leak_beside_product(double x, double eps, double *square) {
  double noisy = x + laplace(0.5 / eps);
  *square = noisy * noisy;
  return exp(noisy);
}
