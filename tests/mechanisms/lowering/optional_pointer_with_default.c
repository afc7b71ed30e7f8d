// expect: refuted
// A null 'weight' is allowed, and x is then returned with no noise.
#include "noise.h"
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, const double *weight) {
  double one = 1;
  const double *w = weight ? weight : &one;
  double shift = *w;
  return x + shift + (weight ? laplace(1) : 0);
}
