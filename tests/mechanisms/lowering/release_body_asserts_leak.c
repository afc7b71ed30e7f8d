// expect: refuted
// The argument is seen whether or not show() returns.
#include "noise.h"
#include <assert.h>
#include <stdio.h>
DP_RELEASE void show(double value) {
  assert(value < 1e9);
  printf("%f\n", value);
}
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void f(double x, double eps) { show(x + laplace(0.5 / eps)); }
