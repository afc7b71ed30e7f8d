// expect: refuted
// Two releases are out before the function aborts.
#include <stdio.h>
#include <stdlib.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void overspends_then_aborts(double x, int strict, double eps) {
  printf("%f\n", x + laplace(1 / eps));
  if (strict) {
    printf("%f\n", x + laplace(1 / eps));
    abort();
  }
}
