// expect: proved
// Saturating to a short never widens a difference.
#include <stdint.h>
#include "noise.h"

static int16_t saturate(long x) { return x > INT16_MAX ? INT16_MAX : x < INT16_MIN ? INT16_MIN : (int16_t)x; }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(balance, 5)
double saturate_before_noise(long balance, double eps) { return saturate(balance) + laplace(5 / eps); }
