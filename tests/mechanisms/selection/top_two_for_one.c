// expect: refuted
// Two rounds of noisy max, each with the whole budget.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n >= 3)
DP_ALL_DIFFER(q, n, 1)
void top_two_for_one(const double *q, int n, double eps, int *top) {
  for (int round = 0; round < 2; round++) {
    int winner = -1;
    double best = 0;
    for (int i = 0; i < n; i++) {
      double score = q[i] + laplace(2 / eps);
      if ((round == 0 || i != top[0]) && (winner < 0 || score > best)) {
        winner = i;
        best = score;
      }
    }
    top[round] = winner;
  }
}
