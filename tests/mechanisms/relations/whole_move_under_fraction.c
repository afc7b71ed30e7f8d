// expect: proved
// A whole number that moves by at most one and a half moves by at most one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1.5)
double whole_move_under_fraction(int count, double eps) { return count + laplace(1 / eps); }
