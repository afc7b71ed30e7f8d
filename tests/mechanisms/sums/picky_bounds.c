// expect: refuted
// Public values are hard to hit by chance.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && eps < 0.1 && share > 0 && share < 1)
DP_REQUIRES(low < -5 && high > 1000 && k == 7 && width > k)
DP_REPLACE_ONE(rows, n)
double picky_bounds(const double *rows, int n, double low, double high, double share, int k, int width, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], low), high);
  return total + laplace(high / eps);
}
