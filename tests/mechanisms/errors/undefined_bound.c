// expect: error
// mentions: this annotation can be undefined
// The bound divides by zero, exactly where the function leaks.
#include "noise.h"

DP_CLAIM(1)
DP_DIFFERS(x, 1 + 10 / n)
DP_REQUIRES(n >= 0)
double undefined_bound(double x, int n) { return n == 0 ? x : 0; }
