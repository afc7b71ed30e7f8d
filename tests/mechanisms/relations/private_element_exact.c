// expect: refuted
// A public index may pick the one private element.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(k >= 0)
DP_DIFFERS(counts[1], 1)
double private_element_exact(const double *counts, int k) { return counts[k] + counts[2]; }
