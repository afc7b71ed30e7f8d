// expect: unknown
// mentions: this noise may cost more than the claim
// Whether it returns is a second measurement.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double hangs_on_second_measurement(double x, double eps) {
  double check = x + laplace(1 / eps);
  while (check < 0) {
  }
  return x + laplace(1 / eps);
}
