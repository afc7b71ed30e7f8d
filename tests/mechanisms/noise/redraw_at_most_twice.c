// expect: refuted
// A negative result is drawn again once, and the second draw is not paid for.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double redraw_at_most_twice(double x, double eps) {
  double noisy = x + laplace(1 / eps);
  if (noisy < 0)
    noisy = x + laplace(1 / eps);
  return noisy;
}
