// expect: refuted
// The result is tested for NaN after a division by at least 1. The noise is half of what is needed.
#include "noise.h"
#include <algorithm>
#include <cmath>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double size, double eps) {
  double mean = (x + laplace(0.5 / eps)) / std::max(1.0, size);
  if (mean > 10)
    mean = 10;
  return std::isnan(mean) ? 0 : mean;
}
