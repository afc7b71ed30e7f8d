// expect: refuted
// The values are shifted down and noised, and the last cell keeps its exact value.
#include <string.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ONE_DIFFERS(q, n, 1)
void memmove_leaves_last(double *q, int n, double eps) {
  memmove(q, q + 1, (n - 1) * sizeof *q);
  for (int i = 0; i < n - 1; i++)
    q[i] += laplace(1 / eps);
}
