// expect: refuted
// The selection starts after the whole budget has gone on a measurement.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int measure_then_select(const double *q, int n, double eps, double *first) {
  *first = q[0] + laplace(1 / eps);
  int winner = 0;
  double best = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (i == 0 || score > best) {
      best = score;
      winner = i;
    }
  }
  return winner;
}
