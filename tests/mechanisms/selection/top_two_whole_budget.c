// expect: refuted
// Each round of peeling takes the whole budget.
#include "noise.h"

static int pick(const double *q, int n, int taken, double eps) {
  int winner = -1;
  double best = 0;
  for (int i = 0; i < n; i++) {
    if (i == taken)
      continue;
    double score = q[i] + laplace(2 / eps);
    if (winner < 0 || score > best) {
      winner = i;
      best = score;
    }
  }
  return winner;
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void top_two_whole_budget(const double *q, int n, double eps, int *out) {
  out[0] = pick(q, n, -1, eps);
  out[1] = pick(q, n, out[0], eps);
}
