// expect: refuted
// The block is never emptied, so an answer is paid for in every later block.
#include "noise.h"

DP_CLAIM(2 * eps)
DP_REQUIRES(eps > 0 && M > 1)
DP_ONE_DIFFERS(q, n, 1)
void smart_sum_block_kept(const double *q, int n, int M, double eps, double *out) {
  double running = 0, block = 0;
  for (int i = 0; i < n; i++) {
    block += q[i];
    if ((i + 1) % M == 0)
      running = block + laplace(1 / eps);
    else
      running += q[i] + laplace(1 / eps);
    out[i] = running;
  }
}
