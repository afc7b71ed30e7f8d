// expect: unknown
// mentions: the returned value may differ
// __builtin_constant_p is true here only when optimising, so neither answer may be assumed.
#include "noise.h"
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  int k = 3;
  return __builtin_constant_p(k) ? x : x + laplace(1 / eps);
}
