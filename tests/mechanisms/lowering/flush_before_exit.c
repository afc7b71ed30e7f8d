// expect: unknown
// mentions: 'fflush' has no model
// _Exit drops what is buffered, so the text shows only when x is positive.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  printf("done");
  if (x > 0)
    fflush(stdout);
  _Exit(0);
}
