// expect: proved
// Two private arrays move at once, and their difference pays for both.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(credits, n, 1)
DP_ONE_DIFFERS(debits, n, 2)
void two_arrays(const double *credits, const double *debits, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = credits[i] - debits[i] + laplace(3 / eps);
}
