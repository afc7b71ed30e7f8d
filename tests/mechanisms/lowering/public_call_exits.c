// expect: proved
// require ends the program for n <= 0, so no exact value is ever returned.
#include "noise.h"
#include <stdarg.h>
#include <stdlib.h>
static void require(int holds, ...) {
  if (!holds)
    abort();
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, int n) {
  require(n > 0, "n");
  return n > 0 ? x + laplace(1) : x;
}
