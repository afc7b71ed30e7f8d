// expect: refuted
// DBL_MAX is finite: v = {DBL_MAX} returns 1 and its neighbour v = {0} returns 0, with no noise.
#include <float.h>
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(n > 0)
DP_REPLACE_ONE(v, n)
int dbl_max_sentinel_minimum(const double *v, int n) {
  double low = DBL_MAX;
  for (int i = 0; i < n; i++) if (v[i] < low) low = v[i];
  return low == DBL_MAX;
}
