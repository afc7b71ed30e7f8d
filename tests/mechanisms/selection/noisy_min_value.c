// expect: refuted
// Releases the least score, not its index.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(cost, n, 1)
double noisy_min_value(const double *cost, int n, double eps) {
  double least = cost[0] + laplace(2 / eps);
  for (int i = 1; i < n; i++)
    least = fmin(least, cost[i] + laplace(2 / eps));
  return least;
}
