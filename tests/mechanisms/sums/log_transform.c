// expect: proved
// The logarithm of a count plus one moves by at most log 2.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(c >= 0)
DP_DIFFERS(c, 1)
double log_transform(int c, double eps) { return log(c + 1) + laplace(1 / eps); }
