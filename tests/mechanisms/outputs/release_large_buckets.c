// expect: proved
// Only buckets whose noisy count is large are published.
#include "noise.h"

DP_RELEASE void emit(int bucket, double count);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(counts, n, 1)
void release_large_buckets(const int *counts, int n, double cut, double eps) {
  for (int i = 0; i < n; i++) {
    double noisy = counts[i] + laplace(1 / eps);
    if (noisy >= cut)
      emit(i, noisy);
  }
}
