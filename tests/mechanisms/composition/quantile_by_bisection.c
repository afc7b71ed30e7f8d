// expect: proved
// Each of a fixed number of noisy counts halves the range.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && steps > 0)
DP_REPLACE_ONE(rows, n)
double quantile_by_bisection(const double *rows, int n, double low, double high, int steps, double eps) {
  for (int s = 0; s < steps; s++) {
    double middle = (low + high) / 2;
    int below = 0;
    for (int i = 0; i < n; i++)
      below += rows[i] < middle;
    if (below + laplace(steps / eps) < n / 2.0)
      low = middle;
    else
      high = middle;
  }
  return (low + high) / 2;
}
