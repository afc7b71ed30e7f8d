// expect: error
// mentions: 'logf' has no body here and no annotation
// A logging function gets the private value. Its signature shows that it is not libm's logarithm.
#include "noise.h"
int logf(double value);
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  logf(x);
  return x + laplace(1 / eps);
}
