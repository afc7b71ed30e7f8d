// expect: refuted
// Two public positions may be the same one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && a >= 0 && a < n && b >= 0 && b < n)
DP_ONE_DIFFERS(q, n, 1)
double same_cell_twice(const double *q, int n, int a, int b, double eps) { return q[a] + q[b] + laplace(1 / eps); }
