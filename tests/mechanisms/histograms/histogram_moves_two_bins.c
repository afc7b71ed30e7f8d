// expect: refuted
// Replacing a record changes two bins, but the noise covers one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && buckets > 0)
DP_REPLACE_ONE(rows, n)
void histogram_moves_two_bins(const int *rows, int n, int buckets, double eps, long *out) {
  for (int b = 0; b < buckets; b++)
    out[b] = discrete_laplace(1 / eps);
  for (int i = 0; i < n; i++)
    if (rows[i] >= 0 && rows[i] < buckets)
      out[rows[i]]++;
}
