// expect: proved
// Only every other cell of the noise is used.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
DP_SCRATCH(noise)
void buffer_read_in_strides(const double *q, int n, double eps, double *noise, double *out) {
  for (int i = 0; i < n; i++)
    noise[i] = laplace(1 / eps);
  for (int i = 1; i < n; i += 2)
    out[i] = q[i] + noise[i];
}
