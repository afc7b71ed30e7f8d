// expect: refuted
// A filtered record adds zero, which may lie outside the range.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high)
DP_REPLACE_ONE(rows, n)
double filtered_sum_width_only(const double *rows, int n, double low, double high, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    if (rows[i] >= low && rows[i] <= high)
      total += rows[i];
  return add_laplace(total, high - low, eps);
}
