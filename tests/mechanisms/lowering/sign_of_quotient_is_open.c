// expect: refuted
// A positive eps says nothing of the sign of a quotient by another number.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double w, double eps) {
  if (w != 0 && eps / w < 0)
    return x;
  return x + laplace(1 / eps);
}
