// expect: proved
// Lists the positions above the threshold, and returns how many there are.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
int svt_indices(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int found = 0;
  for (int i = 0; i < n && found < N; i++)
    if (q[i] + laplace(4.0 * N / eps) >= threshold)
      out[found++] = i;
  return found;
}
