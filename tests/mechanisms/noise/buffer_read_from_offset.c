// expect: proved
// The caller says where the used part of the noise starts.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && from >= 0)
DP_ONE_DIFFERS(q, n, 1)
DP_SCRATCH(noise)
void buffer_read_from_offset(const double *q, int n, int from, double eps, double *noise, double *out) {
  for (int i = 0; i < n; i++)
    noise[i] = laplace(1 / eps);
  for (int i = from; i < n; i++)
    out[i] = q[i] + noise[i];
}
