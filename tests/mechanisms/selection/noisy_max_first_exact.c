// expect: refuted
// The peeled first score gets no noise, so it wins only if every other draw is low.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_first_exact(const double *q, int n, double eps) {
  int winner = 0;
  double best = q[0];
  for (int i = 1; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (score > best) {
      best = score;
      winner = i;
    }
  }
  return winner;
}
