// expect: proved
// A long loop turns the two noisy values into a confidence interval.
#include "aggregates.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate mean_with_interval(const double *x, int n, double eps, struct interval *around) {
  return mean(x, n, 0, 10, eps, around);
}
