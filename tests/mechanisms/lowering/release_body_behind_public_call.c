// expect: error
// mentions: 'run' has no body here and no annotation
// run calls dump, which prints 'current' while that holds x.
#include "noise.h"
#include <stdio.h>
static double current;
DP_RELEASE static void dump(void) { printf("%f\n", current); }
void run(void (*step)(void));
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  current = x;
  run(dump);
  current = 0;
}
