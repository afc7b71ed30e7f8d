// expect: unknown
// mentions: the returned value may differ
// Private: a Mode lies in [-2, 1], though a proof covers any bits.
#include "noise.h"
enum Mode { A = -1, B, C };
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, Mode m, double eps) {
  if ((int)m > 1)
    return x;
  return x + laplace(1 / eps);
}
