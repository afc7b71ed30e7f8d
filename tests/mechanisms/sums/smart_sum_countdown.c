// expect: proved
// A countdown marks the end of each block, and the claim is eps.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && M > 0)
DP_ONE_DIFFERS(q, n, 1)
void smart_sum_countdown(const double *q, int n, int M, double eps, double *out) {
  double running = 0, block = 0;
  int left = M;
  for (int i = 0; i < n; i++) {
    block += q[i];
    if (--left == 0) {
      running = block + laplace(2 / eps);
      block = 0;
      left = M;
    } else {
      running += q[i] + laplace(2 / eps);
    }
    out[i] = running;
  }
}
