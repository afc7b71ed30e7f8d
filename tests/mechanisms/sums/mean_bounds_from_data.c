// expect: refuted
// The bounds are taken from the data.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_REPLACE_ONE(rows, n)
double mean_bounds_from_data(const double *rows, int n, double eps) {
  double total = 0, low = rows[0], high = rows[0];
  for (int i = 0; i < n; i++) {
    total += rows[i];
    low = fmin(low, rows[i]);
    high = fmax(high, rows[i]);
  }
  return add_laplace(total / n, (high - low) / n, eps);
}
