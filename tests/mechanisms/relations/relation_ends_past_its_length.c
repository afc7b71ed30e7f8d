// expect: refuted
// Two private cells from q + 1 end at q[2].
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q + 1, 2, 1)
double last(const double *q, double eps) { return q[2]; }
