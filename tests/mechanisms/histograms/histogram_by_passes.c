// expect: proved
// One pass over the records for each bucket, and a record matches in only one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
void histogram_by_passes(const int *rows, int n, int buckets, double eps, double *out) {
  for (int b = 0; b < buckets; b++) {
    int count = 0;
    for (int i = 0; i < n; i++)
      count += rows[i] == b;
    out[b] = count + laplace(1 / eps);
  }
}
