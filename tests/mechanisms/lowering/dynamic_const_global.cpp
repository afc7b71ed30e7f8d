// expect: unknown
// mentions: the privacy cost may exceed the claim
// 'scale' is const and always 2, which is enough noise.
#include "noise.h"
static double two() { return 2; }
static const double scale = two();
DP_REQUIRES(scale > 0)
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) { return x + laplace(scale); }
