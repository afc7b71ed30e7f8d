// expect: proved
// The noisy value chooses the string that is returned.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
const char *noisy_label(double x, double eps) { return x + laplace(1 / eps) > 0 ? "high" : "low"; }
