// expect: refuted
// The selection is handed the whole budget.
#include "noise.h"

static int pick(const double *q, int n, double eps) {
  int winner = 0;
  double best = q[0] + laplace(2 / eps);
  for (int i = 1; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (score > best) {
      best = score;
      winner = i;
    }
  }
  return winner;
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int select_then_measure_whole_budget(const double *q, int n, double eps, double *value) {
  int winner = pick(q, n, eps);
  *value = q[winner] + laplace(2 / eps);
  return winner;
}
