// expect: refuted
// Stored scores with half the noise.
#include "noise.h"
#include <math.h>
#include <stddef.h>

static size_t argmax(const double *v, size_t n) {
  size_t w = 0;
  double b = v[0];
  for (size_t i = 0; i < n; i++)
    if (v[i] > b) {
      b = v[i];
      w = i;
    }
  return w;
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0 && n <= 64)
DP_ALL_DIFFER(q, n, 1)
size_t stored_scores_half_noise(const double *q, size_t n, double eps) {
  double s[64];
  for (size_t i = 0; i < n; i++)
    s[i] = q[i] + laplace(1 / eps);
  return argmax(s, n);
}
