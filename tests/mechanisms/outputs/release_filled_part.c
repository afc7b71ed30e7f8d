// expect: proved
// The rest of the local array is never set, and the callee does not read it.
#include "noise.h"

DP_RELEASE void publish(const double *values, int count);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n <= 100)
DP_L1_DIFFERS(q, n, 1)
void release_filled_part(const double *q, int n, double eps) {
  double noisy[100];
  for (int i = 0; i < n; i++)
    noisy[i] = q[i] + laplace(1 / eps);
  publish(noisy, n);
}
