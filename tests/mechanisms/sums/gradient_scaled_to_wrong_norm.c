// expect: refuted
// Clipping the largest coordinate leaves an L1 norm of twice `clip`.
#include "noise.h"
#include <math.h>

struct vector {
  double x, y;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && clip > 0)
DP_ADD_REMOVE(g, n)
struct vector gradient_scaled_to_wrong_norm(const struct vector *g, int n, double clip, double eps) {
  struct vector sum = {0, 0};
  for (int i = 0; i < n; i++) {
    double norm = fmax(fabs(g[i].x), fabs(g[i].y));
    double factor = norm > clip ? clip / norm : 1;
    sum.x += factor * g[i].x;
    sum.y += factor * g[i].y;
  }
  sum.x += laplace(clip / eps);
  sum.y += laplace(clip / eps);
  return sum;
}
