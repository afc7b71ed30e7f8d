// expect: refuted
// Doubling whole-number noise leaves the parity as it was.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
unsigned char even_noise(int count, double eps) { return count + 2 * discrete_laplace(1 / eps); }
