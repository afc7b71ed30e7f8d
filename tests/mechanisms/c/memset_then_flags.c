// expect: proved
// The flags are cleared with memset, and only the hit is written.
#include <stddef.h>
#include <string.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void memset_then_flags(const double *q, size_t n, double T, double eps, int *out) {
  memset(out, 0, n * sizeof *out);
  double threshold = T + laplace(2 / eps);
  for (size_t i = 0; i < n; i++)
    if (q[i] + laplace(4 / eps) >= threshold) {
      out[i] = 1;
      return;
    }
}
