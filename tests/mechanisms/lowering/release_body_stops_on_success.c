// expect: unknown
// mentions: returned value
// Private: printf gives a count or a negative number, so every run aborts.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>

DP_RELEASE void publish(double value) {
  if (printf("%f\n", value) != 0)
    abort();
}

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  publish(0);
  return x;
}
