// expect: refuted
// Drawing again until the result is positive renormalises by an amount that depends on the data.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && x >= 0)
DP_DIFFERS(x, 1)
double redraw_until_positive(double x, double eps) {
  double noisy;
  do
    noisy = x + laplace(1 / eps);
  while (noisy < 0);
  return noisy;
}
