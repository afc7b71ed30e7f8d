// expect: proved
// The search among noisy scores starts from -DBL_MAX.
#include "noise.h"
#include <float.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
int noisy_max_from_largest(const double *q, int n, double eps) {
  double best = -DBL_MAX;
  int winner = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (score > best) {
      best = score;
      winner = i;
    }
  }
  return winner;
}
