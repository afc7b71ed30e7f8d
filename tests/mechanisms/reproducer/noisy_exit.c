// expect: refuted
// How often the program exits depends too much on the data.
#include "noise.h"
#include <stdlib.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void noisy_exit(double x, double eps) {
  if (x + laplace(0.5 / eps) > 0)
    exit(1);
}
