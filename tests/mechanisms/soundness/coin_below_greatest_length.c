// expect: unknown
// mentions: one run may make this draw while the other does not
// 1 is possible at n = 999999 but not at n = 1000000.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(n <= 1000000)
DP_ADD_REMOVE(a, n)
int below_greatest(const int *a, int n) { return n >= 1000000 ? 0 : coin(0.5); }
