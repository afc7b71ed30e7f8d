// expect: unknown
// mentions: one run may call 'right' here while the other does not
// The same two calls are made in an order that depends on the data.
#include <stdio.h>
#include "noise.h"

DP_RELEASE void left(int value) { printf("left %d\n", value); }

DP_RELEASE void right(int value) { printf("right %d\n", value); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void private_order(double x, double eps) {
  if (x > 0) {
    left(1);
    right(1);
  } else {
    right(1);
    left(1);
  }
}
