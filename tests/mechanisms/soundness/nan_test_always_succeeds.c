// expect: unknown
// mentions: the returned value may differ between the two runs
// acos(p) is NaN here, so the result is always zero.
#include "noise.h"
#include <math.h>

DP_CLAIM(1)
DP_REQUIRES(p > 1)
DP_DIFFERS(x, 1)
double guarded(double x, double p) { return isnan(acos(p)) ? 0 : x; }
