// expect: refuted
// Each branch alone is private, but which one runs depends on the data.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double scale_by_private_branch(double x, double eps) {
  if (x < 100)
    return x + laplace(2 / eps);
  return x + laplace(1 / eps);
}
