// expect: proved
// Clamps, adds noise, rounds to a grid and clamps again.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bound > 0 && grid > 0)
DP_DIFFERS(x, 1)
double snapping(double x, double bound, double grid, double eps) {
  double noisy = fmin(fmax(x, -bound), bound) + laplace(1 / eps);
  return fmin(fmax(grid * round(noisy / grid), -bound), bound);
}
