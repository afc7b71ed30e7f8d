// expect: refuted
// A replaced record changes two buckets, not one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && buckets > 0)
DP_REPLACE_ONE(rows, n)
void histogram_from_records_half_noise(const int *rows, int n, int buckets, double eps, double *out) {
  for (int b = 0; b < buckets; b++)
    out[b] = 0;
  for (int i = 0; i < n; i++)
    if (rows[i] >= 0 && rows[i] < buckets)
      out[rows[i]] += 1;
  for (int b = 0; b < buckets; b++)
    out[b] += laplace(1 / eps);
}
