// expect: unknown
// mentions: the returned value may differ
// Private: no Mode is above 1, though a proof covers any bits.
#include "noise.h"
enum Mode { A, B };
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, const Mode *m, int i, double eps) {
  if ((int)m[i] > 1)
    return x;
  return x + laplace(1 / eps);
}
