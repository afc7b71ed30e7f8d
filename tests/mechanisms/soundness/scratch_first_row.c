// expect: refuted
// Only the row that is named is work space.
#include "noise.h"

DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_SCRATCH(m[0])
void scratch_first_row(double x, double m[2][2]) { m[1][0] = x; }
