// expect: proved
// With a whole midpoint, centring after the noise shows nothing.
#include "aggregates.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate whole_mean_even_bounds(const int64_t *x, int n, double eps) { return whole_mean(x, n, 0, 10, eps); }
