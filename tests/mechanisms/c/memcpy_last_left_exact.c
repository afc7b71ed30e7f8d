// expect: refuted
// The copy covers one more element than the noise.
#include <stddef.h>
#include <string.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void memcpy_last_left_exact(const double *q, size_t n, double eps, double *out) {
  memcpy(out, q, n * sizeof *q);
  for (size_t i = 0; i + 1 < n; i++)
    out[i] += laplace(1 / eps);
}
