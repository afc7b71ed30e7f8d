// expect: refuted
// The neighbour's probability is too small for a double on most events.
#include "noise.h"

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double tiny_noise(double x) { return x + laplace(1e-6); }
