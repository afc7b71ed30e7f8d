// expect: unknown
// mentions: the returned value may differ
// refuter: doubles may break a tie
// Only one side of the coin has a value in which noise cancels.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(x >= 0 && x <= 1)
DP_DIFFERS(x, 1)
int tie_through_array(int x) {
  double e = laplace(1);
  double levels[2] = {0.1, (e + 0.1) - e};
  return levels[coin(0.5) ? 1 : 0] <= 0.1 ? x : 0;
}
