// expect: refuted
// A hundred releases each take a ninety-ninth of the budget.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, 100, 1)
void hundred_shares_of_99(const double *q, double eps, double *out) {
  for (int i = 0; i < 100; i++)
    out[i] = q[i] + laplace(99 / eps);
}
