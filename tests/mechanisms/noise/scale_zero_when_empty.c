// expect: refuted
// With no queries the scale is zero, and the total still goes out.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && queries >= 0)
DP_DIFFERS(total, 1)
double scale_zero_when_empty(double total, int queries, double eps) { return total + laplace(queries / eps); }
