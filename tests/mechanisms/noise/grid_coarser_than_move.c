// expect: refuted
// Rounding to tens turns a move of one into a move of ten.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double grid_coarser_than_move(double x, double eps) { return 10 * round(x / 10) + laplace(1 / eps); }
