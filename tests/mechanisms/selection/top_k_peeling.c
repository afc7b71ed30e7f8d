// expect: proved
// Each of k rounds of noisy max takes a k-th of the budget, and skips the last winner.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && k > 0)
DP_ALL_DIFFER(q, n, 1)
void top_k_peeling(const double *q, int n, int k, double eps, int *out) {
  int previous = -1;
  for (int round = 0; round < k; round++) {
    int winner = -1;
    double best = 0;
    for (int i = 0; i < n; i++) {
      if (i == previous)
        continue;
      double score = q[i] + laplace(2.0 * k / eps);
      if (winner < 0 || score > best) {
        winner = i;
        best = score;
      }
    }
    out[round] = previous = winner;
  }
}
