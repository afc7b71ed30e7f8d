// expect: refuted
// Half of the exact count is taken off a whole noisy sum, which shows whether that count is odd.
#include "aggregates.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate whole_mean_shows_parity(const int64_t *x, int n, double eps) { return whole_mean(x, n, 0, 1, eps); }
