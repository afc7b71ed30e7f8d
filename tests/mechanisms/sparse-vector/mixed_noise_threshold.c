// expect: refuted
// A continuous threshold against whole-number answers with too little noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int mixed_noise_threshold(const int *q, int n, double eps) {
  double threshold = laplace(2 / eps);
  for (int i = 0; i < n; i++)
    if (q[i] + discrete_laplace(2 / eps) >= threshold)
      return i;
  return -1;
}
