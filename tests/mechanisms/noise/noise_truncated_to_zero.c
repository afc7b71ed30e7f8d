// expect: refuted
// A cast gives zero twice its share of the noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
int noise_truncated_to_zero(int count, double eps) { return count + (int)laplace(1 / eps); }
