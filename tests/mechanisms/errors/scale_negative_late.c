// expect: error
// mentions: the scale of this draw can be negative or undefined
// The scale turns negative after twenty entries.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void scale_negative_late(const double *q, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = q[i] + laplace((39 - 2 * i) / eps);
}
