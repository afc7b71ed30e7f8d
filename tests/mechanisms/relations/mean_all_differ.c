// expect: proved
// The mean of entries that all move by 1 moves by 1.
#include <stddef.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(n > 0)
DP_ALL_DIFFER(q, n, 1)
double mean_all_differ(const double *q, size_t n, double eps) {
  double m = 0;
  for (size_t i = 0; i < n; i++)
    m += q[i] / n;
  return m + laplace(1 / eps);
}
