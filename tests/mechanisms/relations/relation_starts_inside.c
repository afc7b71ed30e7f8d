// expect: proved
// The first cell is a public header, and is returned as it is.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q + 1, n - 1, 1)
double total(const double *q, int n, double *header, double eps) {
  double sum = 0;
  for (int i = 1; i < n; i++)
    sum += q[i];
  *header = q[0];
  return sum + laplace(1 / eps);
}
