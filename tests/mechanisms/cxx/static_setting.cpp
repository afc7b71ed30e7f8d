// expect: proved
// A static local is computed once, under a guard.
#include "noise.h"

double configured();

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  static const double offset = configured();
  return x + offset + laplace(1 / eps);
}
