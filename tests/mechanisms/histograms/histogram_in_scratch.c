// expect: proved
// Exact counts are kept in work space, and noisy ones are cut at zero.
#include <string.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && buckets > 0)
DP_REPLACE_ONE(rows, n)
DP_SCRATCH(counts)
void histogram_in_scratch(const int *rows, int n, int buckets, long *counts, double eps, long *out) {
  memset(counts, 0, buckets * sizeof *counts);
  for (int i = 0; i < n; i++)
    if (rows[i] >= 0 && rows[i] < buckets)
      counts[rows[i]]++;
  for (int b = 0; b < buckets; b++) {
    long noisy = counts[b] + discrete_laplace(2 / eps);
    out[b] = noisy < 0 ? 0 : noisy;
  }
}
