// expect: proved
// With a public count, the mean moves by the width over n.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high && n > 0)
DP_REPLACE_ONE(rows, n)
double mean_known_count(const double *rows, int n, double low, double high, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], low), high);
  return add_laplace(total / n, (high - low) / n, eps);
}
