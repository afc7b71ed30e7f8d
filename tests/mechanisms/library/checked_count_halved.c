// expect: refuted
// The count claims half of what it spends.
#include "aggregates.h"

DP_CLAIM(eps / 2)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate checked_count_halved(const double *x, int n, double eps) { return count(n, eps); }
