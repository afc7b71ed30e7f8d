// expect: refuted
// Every prefix is summed afresh, so the first element is paid for n times.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void nested_prefixes(const double *q, int n, double eps, double *out) {
  for (int i = 0; i < n; i++) {
    double total = 0;
    for (int j = 0; j <= i; j++)
      total += q[j];
    out[i] = total + laplace(1 / eps);
  }
}
