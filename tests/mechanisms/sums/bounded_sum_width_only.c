// expect: refuted
// The width of the range is the sensitivity for a replaced record, not an added one.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high)
DP_ADD_REMOVE(rows, n)
double bounded_sum_width_only(const double *rows, int n, double low, double high, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], low), high);
  return add_laplace(total, high - low, eps);
}
