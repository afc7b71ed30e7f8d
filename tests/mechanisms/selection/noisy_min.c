// expect: proved
// Report noisy min.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(cost, n, 1)
int noisy_min(const double *cost, int n, double eps) {
  int cheapest = -1;
  double least = 0;
  for (int i = 0; i < n; i++) {
    double noisy = cost[i] + laplace(2 / eps);
    if (cheapest < 0 || noisy < least) {
      cheapest = i;
      least = noisy;
    }
  }
  return cheapest;
}
