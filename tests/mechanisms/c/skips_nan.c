// expect: proved
// Records that are not numbers are skipped, and the rest are clamped.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
float skips_nan(const float *rows, int n, float eps) {
  float total = 0;
  for (int i = 0; i < n; i++) {
    if (isnan(rows[i]))
      continue;
    total += fminf(fmaxf(rows[i], -1.0f), 1.0f);
  }
  return total + laplace(1 / eps);
}
