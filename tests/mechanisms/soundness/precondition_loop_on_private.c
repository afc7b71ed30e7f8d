// expect: unknown
// mentions: one run may leave this loop while the other goes on
// 1000003 and 2000006 are neighbours, whose preconditions loop a different
// number of times.
#include "noise.h"
#include <math.h>

static int is_size(int x) {
  int size = 1000003;
  while (size < 5000000 && size < x)
    size *= 2;
  return size == x;
}

DP_CLAIM(log(3))
DP_REQUIRES(is_size(x))
DP_DIFFERS(x, 5000000)
DP_DIFFERS(b, 1)
int sized(int x, _Bool b) { return x + (coin(0.75) ? b : !b); }
