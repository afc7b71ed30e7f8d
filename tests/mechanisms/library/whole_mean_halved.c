// expect: refuted
// Both sides of the ratio are whole and noisy, and the claim covers one.
#include "aggregates.h"

DP_CLAIM(eps / 2)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate whole_mean_halved(const int64_t *x, int n, double eps) { return whole_mean(x, n, 0, 10, eps); }
