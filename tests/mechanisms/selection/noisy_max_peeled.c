// expect: proved
// The first round is peeled off, and the sensitivity is a parameter.
#include <stddef.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && delta > 0)
DP_ALL_DIFFER(q, n, delta)
size_t noisy_max_peeled(const double *q, size_t n, double delta, double eps) {
  if (n == 0)
    return 0;
  size_t winner = 0;
  double best = add_laplace(q[0], 2 * delta, eps);
  for (size_t i = 1; i < n; i++) {
    double score = add_laplace(q[i], 2 * delta, eps);
    if (best <= score) {
      best = score;
      winner = i;
    }
  }
  return winner;
}
