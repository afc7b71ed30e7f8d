// expect: refuted
// A replaced record leaves one bucket and enters another.
#include "noise.h"
#include <stdint.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(hash, n)
void replaced_buckets_by_mask(const uint32_t *hash, int n, double eps, double *out) {
  int bucket[4] = {0};
  for (int i = 0; i < n; i++)
    bucket[hash[i] & 3]++;
  for (int b = 0; b < 4; b++)
    out[b] = bucket[b] + laplace(1 / eps);
}
