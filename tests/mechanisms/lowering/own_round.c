// expect: refuted
// The file's own round multiplies by 100, unlike the library's.
#include "noise.h"
double round(double x) { return 100 * x; }
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(c, 1)
double f(int c, double eps) { return round(c) + laplace(1 / eps); }
