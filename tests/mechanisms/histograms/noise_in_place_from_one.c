// expect: refuted
// The loop starts at one and leaves the first value exact.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && sensitivity > 0)
DP_L1_DIFFERS(values, n, sensitivity)
void noise_in_place_from_one(double *values, unsigned n, double sensitivity, double eps) {
  for (unsigned i = 1; i < n; i++)
    values[i] += laplace(sensitivity / eps);
}
