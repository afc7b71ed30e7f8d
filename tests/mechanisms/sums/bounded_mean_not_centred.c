// expect: refuted
// Half the width is the sensitivity only when records are centred first.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high)
DP_ADD_REMOVE(rows, n)
double bounded_mean_not_centred(const double *rows, int n, double low, double high, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], low), high);
  double noisy_total = add_laplace(total, (high - low) / 2, eps / 2);
  double noisy_count = fmax(1, add_laplace(n, 1, eps / 2));
  return fmin(fmax(noisy_total / noisy_count, low), high);
}
