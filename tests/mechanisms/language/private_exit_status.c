// expect: not-proved
// The process ends either way, with a status that depends on the data.
#include <stdio.h>
#include <stdlib.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void private_exit_status(double x, double eps) {
  printf("%f\n", x + laplace(1 / eps));
  exit(x > 0);
}
