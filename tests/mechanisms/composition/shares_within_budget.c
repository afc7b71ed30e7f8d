// expect: proved
// Each answer has its own share, and those that would overspend are skipped.
#include "noise.h"
#include <math.h>
#include <stdbool.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void shares_within_budget(const double *q, const double *e, int n, double eps, double *o) {
  double used = 0;
  for (int i = 0; i < n; i++) {
    if (e[i] <= 0 || used + e[i] > eps)
      continue;
    used += e[i];
    o[i] = q[i] + laplace(1 / e[i]);
  }
}
