// expect: proved
// Sparse vector from the last answer to the first.
#include <stddef.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_backward(const double *q, size_t n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  while (n-- > 0 && count < N) {
    out[n] = q[n] + laplace(4.0 * N / eps) >= threshold;
    count += out[n];
  }
}
