// expect: proved
// Each round fills a buffer of its own, and reads it backwards.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && rounds > 0)
DP_ONE_DIFFERS(point, 3, 1)
void buffer_refilled(const double point[3], int rounds, double eps, double *out) {
  for (int r = 0; r < rounds; r++) {
    double noise[3];
    for (int k = 0; k < 3; k++)
      noise[k] = laplace(rounds / eps);
    for (int k = 2; k >= 0; k--)
      out[3 * r + k] = point[k] + noise[k];
  }
}
