// expect: refuted
// The sample is kept in a static, and with the result it gives the value away.
#include "noise.h"

static double last_noise;

double noise_for_audit(void) { return last_noise; }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double static_keeps_noise(double x, double eps) {
  last_noise = laplace(1 / eps);
  return x + last_noise;
}
