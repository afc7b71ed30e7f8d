// expect: refuted
// A loop of coins makes noise that is never negative.
#include "noise.h"

DP_CLAIM(1)
DP_DIFFERS(count, 1)
long geometric_by_coins(long count) {
  while (coin(0.5))
    count++;
  return count;
}
