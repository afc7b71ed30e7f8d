// expect: refuted
// The second row of the table is returned without noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(r >= 2 && c >= 1)
DP_L1_DIFFERS(&t[0][0], r *c, 1)
double variable_rows_exact(int r, int c, const double t[r][c], double eps) { return t[1][0]; }
