// expect: error
// mentions: reading errno or signgam
// sqrt sets errno for a negative x, and the helper reads it.
#include "noise.h"
#include <errno.h>
#include <math.h>
static int failed(void) { return errno != 0; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(double x) {
  errno = 0;
  double root = sqrt(x);
  (void)root;
  return failed();
}
