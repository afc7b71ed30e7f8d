// expect: proved
// All noisy scores go to work space first, and the largest is found afterwards.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
DP_SCRATCH(scores)
int scratch_holds_scores(const double *q, int n, double *scores, double eps) {
  for (int i = 0; i < n; i++)
    scores[i] = q[i] + laplace(2 / eps);
  int winner = 0;
  for (int i = 1; i < n; i++)
    if (scores[i] > scores[winner])
      winner = i;
  return winner;
}
