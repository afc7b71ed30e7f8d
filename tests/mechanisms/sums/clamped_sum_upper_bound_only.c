// expect: refuted
// The upper bound is the sensitivity only when the lower is not negative.
#include <stddef.h>
#include "noise.h"

static double clamp(double x, double low, double high) {
  if (x < low)
    return low;
  if (x > high)
    return high;
  return x;
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high && high > 0)
DP_REPLACE_ONE(rows, n)
double clamped_sum_upper_bound_only(const double *rows, size_t n, double low, double high, double eps) {
  double total = 0;
  for (size_t i = 0; i < n; ++i)
    total += clamp(rows[i], low, high);
  return add_laplace(total, high, eps);
}
