// expect: refuted
// Empty buckets get no noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(counts, n, 1)
void histogram_keeps_empty_buckets(const int *counts, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = counts[i] ? counts[i] + laplace(1 / eps) : 0;
}
