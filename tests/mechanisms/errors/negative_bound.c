// expect: error
// mentions: the bound '-1' is always negative
// With a negative bound there are no neighbours, so any claim would hold.
#include "noise.h"

DP_CLAIM(1)
DP_DIFFERS(x, -1)
double negative_bound(double x) { return x; }
