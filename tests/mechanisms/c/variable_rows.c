// expect: proved
// A table whose rows have a variable length.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(r >= 1 && c >= 1 && i >= 0 && i < r)
DP_L1_DIFFERS(&t[0][0], r *c, 1)
double variable_rows(int r, int c, const double t[r][c], int i, double eps) { return t[i][0] + laplace(1 / eps); }
