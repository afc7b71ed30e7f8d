// expect: error
// mentions: 'poll' has no body here and no annotation
// The first call takes the pointer from the global and clears it. The second may print the exact value behind it.
#include <checkdp.h>
double *pending;
void poll(void);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  double cell = 0;
  pending = &cell;
  poll();
  cell = x;
  poll();
}
