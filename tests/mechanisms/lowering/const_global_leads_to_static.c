// expect: error
// mentions: 'report' has no body here and no annotation
// report() can name 'view', which points at 'current' while that holds x.
#include "noise.h"
static double current;
const double *const view = &current;
void report(void);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  current = x;
  report();
  current = 0;
}
