// expect: refuted
// Scaling whole-number noise leaves gaps that the value shows through.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
long whole_sample_scaled(long count, double eps) { return count + 2 * discrete_laplace(1 / eps); }
