// expect: proved
// An exponential average of entries that move by 1 moves by 1.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(a >= 0 && a <= 1)
DP_ALL_DIFFER(q, n, 1)
double smoothed_stream(const double *q, int n, double a, double eps) {
  double m = 0;
  for (int i = 0; i < n; i++)
    m = a * q[i] + (1 - a) * m;
  return m + laplace(1 / eps);
}
