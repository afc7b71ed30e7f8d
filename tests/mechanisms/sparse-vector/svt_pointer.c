// expect: proved
// Sparse vector that walks both arrays by pointer.
#include <stddef.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_pointer(const double *q, size_t n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (const double *end = q + n; q != end && count < N; q++) {
    if (*q + laplace(4.0 * N / eps) >= threshold) {
      *out++ = 1;
      count++;
    } else {
      *out++ = 0;
    }
  }
}
