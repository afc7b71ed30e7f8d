// expect: refuted
// signbit(-NAN) is true, so x is returned without noise.
#include "noise.h"
#include <math.h>
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  double mark = -NAN;
  return signbit(mark) ? x : x + laplace(1 / eps);
}
