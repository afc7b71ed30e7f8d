// expect: refuted
// Each cell is smoothed with its exact right-hand neighbour, which is then paid for again.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void in_place_reads_ahead(double *q, int n, double eps) {
  for (int i = 0; i < n; i++)
    q[i] += (i + 1 < n ? q[i + 1] : 0) + laplace(1 / eps);
}
