// expect: error
// mentions: 'noise' is declared pure or const but draws noise
// A wrapper of the sampler is declared pure, so an optimising compiler merges the two draws and out[0] - out[1] is
// exact.
#include "noise.h"
__attribute__((pure)) static double noise(double eps) { return laplace(2 / eps); }
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(a, 1)
DP_DIFFERS(b, 1)
void f(double a, double b, double eps, double *out) {
  double x = a + noise(eps), y = b + noise(eps);
  out[0] = x;
  out[1] = y;
}
