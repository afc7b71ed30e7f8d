// expect: proved
// Selects with conditional expressions and fmax.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_branch_free(const double *q, int n, double eps) {
  int winner = 0;
  double best = q[0] + laplace(2 / eps);
  for (int i = 1; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    winner = score > best ? i : winner;
    best = fmax(best, score);
  }
  return winner;
}
