// expect: refuted
// The number of parts is halved in integers, so an odd number gets too little noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n >= 2)
DP_ALL_DIFFER(q, n, 0.5)
void integer_budget_share(const double *q, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = q[i] + laplace(n / 2 / eps);
}
