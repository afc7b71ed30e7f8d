// expect: error
// mentions: one operand here ends the function, and the compiler may evaluate
// gcc evaluates the last argument first, and publishes before the abort.
#include "noise.h"
#include <stdlib.h>

DP_RELEASE int publish(double value);
static int fail(int n) {
  for (int i = n; i < 0; i++) {
  }
  abort();
}
static int both(int a, int b) { return a + b; }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void f(double x, int n, double eps) {
  if (n < 0)
    both(fail(n), publish(x));
}
