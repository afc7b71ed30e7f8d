// expect: proved
// Public weights are clamped, so the weighted total moves no more than the vector.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_L1_DIFFERS(q, n, 1)
double l1_weighted(const double *q, const double *weights, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(weights[i], -1), 1) * q[i];
  return total + laplace(1 / eps);
}
