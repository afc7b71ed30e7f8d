// expect: unknown
// mentions: the returned value may differ between the two runs
// gcc -O2 folds this strcmp to -1, so x is returned exactly.
#include "noise.h"
#include <string.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  const char *a = "a", *const b = "c";
  return strcmp(a, b) == -1 ? x : 0;
}
