// expect: proved
// Each cell is smoothed with its left-hand neighbour, which is already noisy.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void in_place_reads_behind(double *q, int n, double eps) {
  for (int i = 0; i < n; i++)
    q[i] += (i > 0 ? q[i - 1] : 0) + laplace(1 / eps);
}
