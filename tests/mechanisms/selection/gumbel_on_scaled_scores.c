// expect: proved
// The scores are scaled, and the noise is not.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int gumbel_on_scaled_scores(const double *q, int n, double eps) {
  int w = 0;
  double best = -INFINITY;
  for (int i = 0; i < n; i++) {
    double s = eps * q[i] / 2 + gumbel(1);
    if (s > best) {
      best = s;
      w = i;
    }
  }
  return w;
}
