// expect: refuted
// A jump out of the loop passes over the noise and leaves the partial total.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
int goto_skips_noise(const double *q, int n, int limit, double eps, double *result) {
  int status = -1;
  double total = 0;
  for (int i = 0; i < n; i++) {
    if (i >= limit)
      goto cleanup;
    total += q[i];
  }
  total += laplace(1 / eps);
  status = 0;
cleanup:
  *result = total;
  return status;
}
