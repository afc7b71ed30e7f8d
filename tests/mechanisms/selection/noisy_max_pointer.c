// expect: proved
// The winner is kept as a pointer.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
long noisy_max_pointer(const double *q, int n, double eps) {
  const double *winner = q;
  double best = *q + laplace(2 / eps);
  for (const double *p = q + 1; p < q + n; p++) {
    double score = *p + laplace(2 / eps);
    if (score > best) {
      winner = p;
      best = score;
    }
  }
  return winner - q;
}
