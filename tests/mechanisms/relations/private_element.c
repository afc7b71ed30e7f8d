// expect: proved
// One element is private, and a public index may or may not pick it.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && k >= 0)
DP_DIFFERS(counts[1], 1)
double private_element(const double *counts, int k, double eps) { return counts[k] + laplace(1 / eps); }
