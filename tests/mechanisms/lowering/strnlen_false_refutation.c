// expect: proved
// strnlen gives 2, so the noise is always added.
#include "noise.h"
#include <stdint.h>
#include <string.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  char name[3] = "on";
  return strnlen(name, SIZE_MAX) ? x + laplace(1) : x;
}
