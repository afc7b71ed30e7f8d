// expect: proved
// The caller chooses the bounds of the mean.
#include "aggregates.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate checked_mean_any_bounds(const double *x, int n, double low, double high, double eps) {
  return mean(x, n, low, high, eps, NULL);
}
