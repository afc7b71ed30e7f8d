// expect: refuted
// The cell that is taken for the header is the first private one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(n > 2)
DP_ONE_DIFFERS(q + 2, n - 2, 1)
double header(const double *q, int n, double eps) { return q[1] + q[2]; }
