// expect: proved
// The first score is taken in a branch of its own.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_first_by_else(const double *q, int n, double eps) {
  int w = 0;
  double best = 0;
  for (int i = 0; i < n; i++) {
    double s = q[i] + laplace(2 / eps);
    if (i == 0) {
      best = s;
    } else if (s > best) {
      best = s;
      w = i;
    }
  }
  return w;
}
