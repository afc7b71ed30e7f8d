// expect: unknown
// mentions: the returned value may differ
// refuter: doubles may break a tie
// With reals this returns x, and with doubles it mostly returns 0.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(x >= 0 && x <= 1)
DP_DIFFERS(x, 1)
int tie_after_subtraction(int x) {
  double e = laplace(1);
  return (e + 0.1) - e == 0.1 ? x : 0;
}
