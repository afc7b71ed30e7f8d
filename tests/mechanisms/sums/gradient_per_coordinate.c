// expect: proved
// Both coordinates are clipped, and the noise covers the two together.
#include <math.h>
#include "noise.h"

struct gradient {
  double x, y;
};

static double clip(double g, double bound) { return fmax(-bound, fmin(bound, g)); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bound > 0)
DP_ADD_REMOVE(batch, n)
void gradient_per_coordinate(const struct gradient *batch, int n, double bound, double rate, double eps, double *w) {
  double x = 0, y = 0;
  for (int i = 0; i < n; i++) {
    x += clip(batch[i].x, bound);
    y += clip(batch[i].y, bound);
  }
  w[0] -= rate * (x + laplace(2 * bound / eps));
  w[1] -= rate * (y + laplace(2 * bound / eps));
}
