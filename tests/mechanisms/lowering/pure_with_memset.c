// expect: error
// mentions: 'wipe' is declared pure or const but writes to memory, so a
// A compiler drops the call of a pure function whose result is unused, so x is not wiped.
#include "noise.h"
#include <string.h>
__attribute__((pure)) static int wipe(double *p) {
  memset(p, 0, sizeof *p);
  return 0;
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  wipe(&x);
  return x;
}
