// expect: refuted
// The mean claims what only one of its two draws spends.
#include "aggregates.h"

DP_CLAIM(eps / 2)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
struct estimate checked_mean_halved(const double *x, int n, double eps) { return mean(x, n, 0, 10, eps, NULL); }
