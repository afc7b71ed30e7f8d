// expect: error
// mentions: 'report' has no body here and no annotation
// report may call the weak getter, which gives x away.
#include "noise.h"
static double current;
__attribute__((weak)) double get_current(void) { return current; }
void report(void);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  current = x;
  report();
  current = 0;
}
