// expect: refuted
// Finite inputs give an infinity, and the test for it tells.
#include "noise.h"
#include <math.h>

DP_CLAIM(1)
DP_DIFFERS(x, 1)
int infinite_quotient(double x) { return isinf(1 / x) != 0; }
