// expect: proved
// Report noisy max with no loop.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, 3, 1)
int noisy_max_of_three(const double *q, double eps) {
  int winner = 0;
  double best = q[0] + laplace(2 / eps);
  double score = q[1] + laplace(2 / eps);
  if (score > best) {
    best = score;
    winner = 1;
  }
  if (q[2] + laplace(2 / eps) > best)
    winner = 2;
  return winner;
}
