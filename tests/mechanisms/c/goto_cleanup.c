// expect: proved
// Bad public settings jump to the clean-up, which also runs after success.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
int goto_cleanup(const double *q, int n, int limit, double eps, double *result) {
  int status = -1;
  double total = 0;
  if (n > limit)
    goto cleanup;
  if (eps > 10) {
    status = -2;
    goto cleanup;
  }
  for (int i = 0; i < n; i++)
    total += q[i];
  total += laplace(1 / eps);
  status = 0;
cleanup:
  *result = total;
  return status;
}
