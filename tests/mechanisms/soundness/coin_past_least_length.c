// expect: unknown
// mentions: one run may make this draw while the other does not
// 1 is possible at n = 100001 but not at n = 100000. A removal says that n is
// past its least value, which is not true of the neighbour.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(n >= 100000)
DP_ADD_REMOVE(a, n)
int past_least(const int *a, int n) { return n == 100000 ? 0 : coin(0.5); }
