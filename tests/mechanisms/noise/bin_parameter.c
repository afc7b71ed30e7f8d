// expect: proved
// The sensitivity is one bin of any size.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(bin > 0 && c >= 0)
DP_DIFFERS(c, bin)
double bin_parameter(long c, long bin, double eps) { return add_laplace(c - c % bin, bin, eps); }
