// expect: error
// mentions: virtual function whose target is not in sight
// The caller chooses the class, so the virtual call may add no noise.
#include "noise.h"

struct Noise {
  virtual double add(double exact, double eps) const { return exact + laplace(1 / eps); }
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double override_may_be_anything(double x, const Noise &noise, double eps) { return noise.add(x, eps); }
