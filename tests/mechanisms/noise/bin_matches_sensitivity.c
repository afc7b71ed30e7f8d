// expect: proved
// A difference of 10 spans at most two bins of 8.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && count >= 0)
DP_DIFFERS(count, 10)
double bin_matches_sensitivity(long count, double eps) { return add_laplace((count + 7) / 8 * 8, 16, eps); }
