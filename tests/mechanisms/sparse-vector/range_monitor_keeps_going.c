// expect: refuted
// One of the two breaks is missing, so any number of answers can be below the range.
#include "noise.h"

enum side { INSIDE, BELOW, ABOVE };

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void range_monitor_keeps_going(const double *q, int n, double low, double high, double eps, enum side *out) {
  low += laplace(4 / eps);
  high += laplace(4 / eps);
  for (int i = 0; i < n; i++) {
    double value = q[i] + laplace(4 / eps);
    if (value >= high) {
      out[i] = ABOVE;
      break;
    }
    out[i] = value < low ? BELOW : INSIDE;
  }
}
