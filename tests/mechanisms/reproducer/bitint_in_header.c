// expect: refuted
// Only the header has the type that older versions of gcc lack.
#include "bitint_in_header.h"
#include "noise.h"
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
int f(int count, double eps) { return parity(count); }
