// expect: unknown
// mentions: the privacy cost may exceed the claim
// The hits are counted in a byte, which never reaches a cut-off above 255.
#include <stdint.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void byte_cut_off_wraps(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  uint8_t count = 0;
  for (int i = 0; i < n && count < N; i++) {
    out[i] = q[i] + laplace(4.0 * N / eps) >= threshold;
    count += out[i];
  }
}
