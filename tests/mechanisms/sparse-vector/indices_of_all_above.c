// expect: refuted
// Writes at a position that depends on noise, and never stops.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int indices_of_all_above(const double *q, int n, double eps, int *found) {
  double threshold = laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n; i++)
    if (q[i] + laplace(4 / eps) >= threshold)
      found[count++] = i;
  return count;
}
