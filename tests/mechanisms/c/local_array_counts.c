// expect: proved
// Four counters on the stack are indexed by the record.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(quarters, n)
void local_array_counts(const unsigned *quarters, int n, double eps, double *out) {
  int counts[4] = {0};
  for (int i = 0; i < n; i++)
    counts[quarters[i] % 4]++;
  for (int k = 0; k < 4; k++)
    out[k] = counts[k] + laplace(1 / eps);
}
