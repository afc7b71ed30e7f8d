// expect: refuted
// A null 'weight' is allowed, and x is then returned with no noise.
#include "noise.h"
DP_RELEASE void trace(const double *weight);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, const double *weight) {
  trace(weight);
  return weight ? x + laplace(1) : x;
}
