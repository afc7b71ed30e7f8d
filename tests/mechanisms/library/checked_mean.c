// expect: proved
// A noisy sum over a noisy count, each with half of the budget.
#include "aggregates.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate checked_mean(const double *x, int n, double eps) { return mean(x, n, 0, 10, eps, NULL); }
