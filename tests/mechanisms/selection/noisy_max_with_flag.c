// expect: proved
// A flag stands for an empty maximum, which is left unset.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_with_flag(const double *q, int n, double eps) {
  int w = 0;
  double best;
  int have = 0;
  for (int i = 0; i < n; i++) {
    double s = q[i] + laplace(2 / eps);
    if (!have) {
      have = 1;
      best = s;
      w = i;
      continue;
    }
    if (s <= best)
      continue;
    best = s;
    w = i;
  }
  return w;
}
