// expect: refuted
// The mean shows the leak, although its interval cannot be measured.
#include "aggregates.h"

DP_CLAIM(eps / 2)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate mean_with_interval_halved(const double *x, int n, double eps, struct interval *around) {
  return mean(x, n, 0, 10, eps, around);
}
