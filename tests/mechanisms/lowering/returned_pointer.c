// expect: refuted
// The result points at the raw private array.
#include "noise.h"
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
const double *f(const double *q, int n, double eps) { return q; }
