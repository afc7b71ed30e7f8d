// expect: refuted
// The code goes on after the error, with no noise.
#include "noise.h"
#include "vendor.h"

static absl::Status choose_scale(double eps, double *scale) {
  if (eps < 0.001)
    return absl::InvalidArgumentError("eps is too small");
  *scale = 1 / eps;
  return absl::Status();
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  double scale = 0;
  if (!choose_scale(eps, &scale).ok())
    return x;
  return x + laplace(scale);
}
