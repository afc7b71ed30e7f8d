// expect: proved
// Later loops cut the noisy counts at zero and scale them to add up to one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(counts, n, 1)
void normalised_histogram(const int *counts, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = counts[i] + laplace(1 / eps);
  double total = 0;
  for (int i = 0; i < n; i++) {
    if (out[i] < 0)
      out[i] = 0;
    total += out[i];
  }
  if (total > 0)
    for (int i = 0; i < n; i++)
      out[i] /= total;
}
