// expect: refuted
// The data chooses between two messages.
#include <stdio.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double private_message(double x, double eps) {
  printf(x > 0 ? "positive\n" : "negative\n");
  return x + laplace(1 / eps);
}
