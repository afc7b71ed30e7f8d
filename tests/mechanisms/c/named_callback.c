// expect: proved
// A helper calls the function that it is given.
#include "noise.h"

static double clip(double x) { return x > 1 ? 1 : x < 0 ? 0 : x; }
static double apply(double (*f)(double), double x) { return f(x); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 100)
double named_callback(double x, double eps) { return apply(clip, x) + laplace(1 / eps); }
