// expect: proved
// The number of records gets noise of its own.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ADD_REMOVE(rows, n)
double mean_over_noisy_count(const double *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], 0), 1);
  return (total + laplace(2 / eps)) / fmax(1, n + laplace(2 / eps));
}
