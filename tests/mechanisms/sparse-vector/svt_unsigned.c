// expect: proved
// Unsigned counters, whole-number answers and boolean flags.
#include <stdbool.h>
#include <stddef.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 3)
void svt_unsigned(const int *q, size_t n, int T, unsigned N, double eps, bool *out) {
  double threshold = T + laplace(6 / eps);
  unsigned count = 0;
  for (size_t i = 0; i < n && count < N; ++i) {
    out[i] = q[i] + laplace(12.0 * N / eps) >= threshold;
    if (out[i])
      ++count;
  }
}
