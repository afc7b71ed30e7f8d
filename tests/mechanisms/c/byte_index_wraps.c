// expect: refuted
// The position is kept in a byte, so a long loop reads each element again.
#include <stdint.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
double byte_index_wraps(const double *q, int n, double eps) {
  double total = 0;
  uint8_t at = 0;
  for (int i = 0; i < n; i++)
    total += q[at++];
  return total + laplace(1 / eps);
}
