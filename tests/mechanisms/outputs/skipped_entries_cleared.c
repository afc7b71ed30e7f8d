// expect: proved
// Works in place, and clears the entries that it skips.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(values, n, 1)
void skipped_entries_cleared(double *values, int n, int keep, double eps) {
  int i = 0;
  for (; i < n && i < keep; i++)
    values[i] += laplace(1 / eps);
  for (; i < n; i++)
    values[i] = 0;
}
