// expect: refuted
// The conversion gives the parity of the private count, not a test for zero.
#include "noise.h"
DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && count >= 1)
DP_DIFFERS(count, 1)
int f(int count, double eps) { return (unsigned _BitInt(1))count; }
