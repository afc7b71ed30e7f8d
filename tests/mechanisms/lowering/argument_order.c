// expect: error
// mentions: the compiler may evaluate them in either order
// C leaves the order of arguments open, and gcc reads x before the noise is added.
#include "noise.h"
#include <stdio.h>
static double perturb(double *v, double eps) {
  *v += laplace(1 / eps);
  return eps;
}
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void f(double x, double eps) { printf("spent %f, value %f\n", perturb(&x, eps), x); }
