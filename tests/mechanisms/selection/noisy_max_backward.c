// expect: proved
// Report noisy max from the last score to the first.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_backward(const double *q, int n, double eps) {
  int winner = 0;
  double best = 0;
  for (int i = n - 1; i >= 0; i--) {
    double score = q[i] + laplace(2 / eps);
    if (i == n - 1 || score >= best) {
      winner = i;
      best = score;
    }
  }
  return winner;
}
