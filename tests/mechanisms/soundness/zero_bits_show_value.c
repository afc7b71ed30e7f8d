// expect: refuted
// The bits are zero only if the private value is.
#include "noise.h"
#include <stdint.h>
#include <string.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
int f(double x, double eps) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return bits != 0;
}
