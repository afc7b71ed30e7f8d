// expect: refuted
// A limit of SIZE_MAX compares the whole texts, so the result is the sign of x.
#include "noise.h"
#include <stdint.h>
#include <string.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(double x) {
  char answer[2] = {x > 0 ? 'y' : 'n', 0};
  return strncmp(answer, "y", SIZE_MAX) == 0;
}
