// expect: refuted
// The sum and the count each take the whole budget, and only their ratio is seen.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double ratio_spends_twice(const double *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], -1), 1);
  return (total + laplace(1 / eps)) / fmax(1, n + laplace(1 / eps));
}
