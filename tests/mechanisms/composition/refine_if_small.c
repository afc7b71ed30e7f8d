// expect: proved
// A noisy first look decides whether the other half of the budget is spent.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double refine_if_small(double x, double eps) {
  double rough = x + laplace(2 / eps);
  if (rough > 100)
    return rough;
  return (rough + x + laplace(2 / eps)) / 2;
}
