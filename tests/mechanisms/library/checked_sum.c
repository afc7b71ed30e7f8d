// expect: proved
// A sum with fixed bounds, behind checks of its parameters.
#include "aggregates.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate checked_sum(const double *x, int n, double eps) { return sum(x, n, -2, 10, eps); }
