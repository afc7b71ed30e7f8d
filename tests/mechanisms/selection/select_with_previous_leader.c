// expect: refuted
// The leader that the winner displaced is a second selection.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int select_with_previous_leader(const double *q, int n, double eps, int *displaced) {
  int winner = 0, previous = 0;
  double best = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (i == 0 || score > best) {
      best = score;
      previous = winner;
      winner = i;
    }
  }
  *displaced = previous;
  return winner;
}
