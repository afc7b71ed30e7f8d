// expect: proved
// The leader is carried through two loops.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_over_grid(const double *q, int n, double eps) {
  int w = -1;
  double best = -INFINITY;
  for (int r = 0; r < n / 4; r++)
    for (int c = 0; c < 4; c++) {
      double s = q[4 * r + c] + laplace(2 / eps);
      if (s > best) {
        best = s;
        w = 4 * r + c;
      }
    }
  return w;
}
