// expect: refuted
// Counting tails gives noise that is never negative.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
long geometric_from_coins(long count, double eps) {
  while (coin(exp(-eps)))
    count++;
  return count;
}
