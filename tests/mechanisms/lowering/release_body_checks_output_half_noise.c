// expect: refuted
// The leak shows whenever the output succeeds.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>

DP_RELEASE void publish(double value) {
  if (printf("%f\n", value) < 0)
    abort();
}

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) { publish(x + laplace(0.5)); }
