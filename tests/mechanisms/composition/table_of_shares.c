// expect: proved
// The shares in a constant table add up to one.
#include "noise.h"

static const double shares[3] = {0.5, 0.3, 0.2};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, 3, 1)
void table_of_shares(const double *q, double eps, double *out) {
  for (int i = 0; i < 3; i++)
    out[i] = add_laplace(q[i], 1, shares[i] * eps);
}
