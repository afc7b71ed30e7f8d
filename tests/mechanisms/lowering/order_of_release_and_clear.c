// expect: error
// mentions: one operand here changes memory that another uses, and the
// gcc evaluates the last argument first, so x is published before it is wiped.
#include "noise.h"
DP_RELEASE int publish(const double *value);
static int wipe(double *value) {
  *value = 0;
  return 0;
}
static int both(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  double held = x;
  both(wipe(&held), publish(&held));
}
