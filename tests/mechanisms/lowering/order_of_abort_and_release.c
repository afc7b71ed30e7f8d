// expect: error
// mentions: one operand here may end the function
// gcc evaluates the last argument first, so for n <= 0 x is published before the abort.
#include "noise.h"
#include <stdlib.h>
DP_RELEASE int publish(double value);
static int checked(int n) {
  if (n <= 0)
    abort();
  return n;
}
static int both(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x, int n) { both(checked(n), publish(n > 0 ? x + laplace(1) : x)); }
