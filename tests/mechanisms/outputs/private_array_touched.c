// expect: refuted
// Writing one cell of the private array makes all of it an output.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ONE_DIFFERS(q, n, 1)
void private_array_touched(double *q, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += q[i];
  q[0] = total + laplace(1 / eps);
}
