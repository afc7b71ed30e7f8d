// expect: proved
// The total starts from the noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 2.5)
double partial_sum_noise_first(const double *q, unsigned n, double eps) {
  double total = laplace(2.5 / eps);
  while (n--)
    total += *q++;
  return total;
}
