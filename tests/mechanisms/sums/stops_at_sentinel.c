// expect: refuted
// A negative record ends the sum, and so hides all that follow.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
double stops_at_sentinel(const double *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n && rows[i] >= 0; i++)
    total += fmin(rows[i], 1);
  return total + laplace(1 / eps);
}
