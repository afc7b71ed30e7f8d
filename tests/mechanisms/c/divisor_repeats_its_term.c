// expect: proved
// An arm of the public divisor holds its leading term again.
#include "noise.h"
#include <math.h>

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double offset(double x, double y, double z) { return x + laplace(1) + y * y / (y * y + fmax(y * y, z) + fabs(z)); }
