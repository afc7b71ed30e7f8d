// expect: error
// mentions: memory that was given to a function with no model holds private
// exit runs the handler, which prints x.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>
static double current;
static void dump(void) { printf("%f\n", current); }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  atexit(dump);
  current = x;
  exit(0);
}
