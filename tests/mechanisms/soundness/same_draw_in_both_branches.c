// expect: proved
// Either side of a private branch draws the same noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double same_draw_in_both_branches(double x, double cap, double eps) {
  if (x > cap)
    return cap + laplace(1 / eps);
  return x + laplace(1 / eps);
}
