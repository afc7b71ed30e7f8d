// expect: proved
// The half width is computed in floating point.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && high - low >= 2)
DP_ADD_REMOVE(rows, n)
double half_width_exact(const double *rows, int n, int low, int high, double eps) {
  double middle = (low + high) / 2.0, total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], low), high) - middle;
  return add_laplace(total, (high - low) / 2.0, eps);
}
