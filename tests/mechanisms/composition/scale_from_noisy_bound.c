// expect: proved
// A noisy bound sets both the clamp and the scale of the second release.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(size, 1)
DP_DIFFERS(x, 1000)
double scale_from_noisy_bound(double size, double x, double eps) {
  double bound = fmax(1, size + laplace(2 / eps));
  return fmin(fmax(x, 0), bound) + laplace(2 * bound / eps);
}
