// expect: proved
// A status that is made out of sight with an error code is never OK.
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
    return 0;
  return x + laplace(scale);
}
