// expect: refuted
// The same, but the caller sees the noisy scores too.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0 && n <= 64)
DP_ALL_DIFFER(q, n, 1)
int stored_scores_left_behind(double *q, int n, double eps) {
  for (int i = 0; i < n; i++)
    q[i] += laplace(2 / eps);
  int w = 0;
  for (int i = 1; i < n; i++)
    if (q[i] <= q[w])
      w = i;
  return w;
}
