// expect: proved
// Above-threshold over counts that are computed from raw records.
#include <stddef.h>
#include "noise.h"

static long count_below(const double *v, size_t n, double cut) {
  long c = 0;
  for (size_t i = 0; i < n; i++)
    c += v[i] < cut;
  return c;
}
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(v, n)
int svt_over_records(const double *v, size_t n, const double *cuts, int m, double T, double eps) {
  double t = T + laplace(2 / eps);
  for (int j = 0; j < m; j++)
    if (count_below(v, n, cuts[j]) + laplace(4 / eps) >= t)
      return j;
  return m;
}
