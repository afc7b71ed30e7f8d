// expect: refuted
// The search ends at the first score above an exact bar.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int select_stops_when_good(const double *q, int n, double bar, double eps) {
  int winner = 0;
  double best = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (i == 0 || score > best) {
      best = score;
      winner = i;
    }
    if (best > bar)
      break;
  }
  return winner;
}
