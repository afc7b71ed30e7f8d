// expect: unknown
// mentions: the returned value may differ
// refuter: doubles may break a tie
// With doubles the difference is often just below 1, and is cast to 0.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(x >= 0 && x <= 1)
DP_DIFFERS(x, 1)
int tie_in_cast(int x) {
  double e = laplace(1);
  return (int)((e + 1) - e) * x;
}
