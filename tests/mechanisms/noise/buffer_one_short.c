// expect: refuted
// The last cell of the buffer is never drawn.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
DP_SCRATCH(noise)
void buffer_one_short(const double *q, int n, double eps, double *noise, double *out) {
  for (int i = 0; i < n - 1; i++)
    noise[i] = laplace(1 / eps);
  for (int i = 0; i < n; i++)
    out[i] = q[i] + noise[i];
}
