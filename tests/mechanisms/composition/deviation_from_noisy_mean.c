// expect: proved
// Each pass has its own bound and its own part of the budget.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps_mean + eps_spread)
DP_REQUIRES(eps_mean > 0 && eps_spread > 0 && lo < hi && most > 0 && n > 0)
DP_REPLACE_ONE(x, n)
void deviation_from_noisy_mean(const double *x, int n, double lo, double hi, double most, double eps_mean,
                               double eps_spread, double out[2]) {
  double sum = 0, spread = 0;
  for (int i = 0; i < n; i++)
    sum += fmin(hi, fmax(lo, x[i]));
  double mean = add_laplace(sum, hi - lo, eps_mean) / n;
  for (int i = 0; i < n; i++)
    spread += fmin(fabs(x[i] - mean), most);
  out[0] = mean;
  out[1] = add_laplace(spread, most, eps_spread) / n;
}
