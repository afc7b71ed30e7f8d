// expect: proved
// A count behind checks of its parameters.
#include "aggregates.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate checked_count(const double *x, int n, double eps) { return count(n, eps); }
