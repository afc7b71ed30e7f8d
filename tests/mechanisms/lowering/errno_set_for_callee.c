// expect: error
// mentions: 'warn' has no body here and no annotation
// warn prints the text of errno, which is set by the sign of x.
#include "noise.h"
#include <err.h>
#include <errno.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  errno = x > 0 ? ERANGE : EDOM;
  warn("bad value");
  errno = 0;
}
