// expect: proved
// The rate is turned into a scale.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(votes, n, 1)
void upright_scale(const int *votes, int n, double eps, double *out) {
  const double scale = 1 / eps;
  for (int i = 0; i < n; i++)
    out[i] = votes[i] + laplace(scale);
}
