// expect: refuted
// The lower tail of Gumbel noise falls too fast to hide a shift.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double gumbel_count(double x, double eps) { return x + gumbel(2 / eps); }
