// expect: proved
// Noisy min over scores that are noised in place, in work space.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0 && n <= 64)
DP_ALL_DIFFER(q, n, 1)
DP_SCRATCH(q)
int stored_scores_in_place(double *q, int n, double eps) {
  for (int i = 0; i < n; i++)
    q[i] += laplace(2 / eps);
  int w = 0;
  for (int i = 1; i < n; i++)
    if (q[i] <= q[w])
      w = i;
  return w;
}
