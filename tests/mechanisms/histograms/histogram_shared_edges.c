// expect: refuted
// Both ends of each bin are inclusive, so a record on an edge counts twice.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
void histogram_shared_edges(const double *rows, int n, int buckets, double eps, double *out) {
  for (int b = 0; b < buckets; b++) {
    int count = 0;
    for (int i = 0; i < n; i++)
      count += rows[i] >= b && rows[i] <= b + 1;
    out[b] = count + laplace(1 / eps);
  }
}
