// expect: refuted
// The answers need twice the sensitivity, because the threshold moves too.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && delta > 0)
DP_ALL_DIFFER(q, n, delta)
int first_above_single_sensitivity(const double *q, int n, double T, double delta, double eps) {
  const double threshold = add_laplace(T, delta, eps / 2);
  for (int i = 0; i < n; i++)
    if (add_laplace(q[i], delta, eps / 2) >= threshold)
      return i;
  return -1;
}
