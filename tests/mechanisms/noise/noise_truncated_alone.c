// expect: refuted
// Truncating the sample towards zero makes zero twice as likely as it should be.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
long noise_truncated_alone(long count, double eps) { return count + (long)laplace(1 / eps); }
