// expect: proved
// Private: one of the two tests holds, so no run returns x.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>

DP_RELEASE void publish(double value) {
  int written = printf("%f\n", value);
  if (written < 0)
    abort();
  if (written >= 0)
    exit(0);
}

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  publish(0);
  return x;
}
