// expect: proved
// Each of m public ranges gets an m-th of the budget.
#include "noise.h"
#include <math.h>
#include <stdbool.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(m > 0)
DP_ONE_DIFFERS(q, n, 1)
void range_queries(const double *q, int n, const int *lo, const int *hi, int m, double eps, double *o) {
  for (int k = 0; k < m; k++) {
    double s = 0;
    for (int i = lo[k]; i < hi[k]; i++)
      s += q[i];
    o[k] = s + laplace(m / eps);
  }
}
