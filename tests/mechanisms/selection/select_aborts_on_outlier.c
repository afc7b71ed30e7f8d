// expect: refuted
// Every noisy score is checked against a bar, and a failed check aborts.
#include <assert.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int select_aborts_on_outlier(const double *q, int n, double eps) {
  int winner = 0;
  double best = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    assert(score < 1);
    if (i == 0 || score > best) {
      best = score;
      winner = i;
    }
  }
  return winner;
}
