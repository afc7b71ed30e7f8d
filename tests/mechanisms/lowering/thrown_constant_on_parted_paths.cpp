// expect: error
// mentions: the exception that is thrown here leaves the function, so its
// The exception that leaves f is 1 or 2, by the sign of x.
#include "noise.h"
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  int above = 0;
  if (x > 0)
    above = 1;
  if (above)
    throw 1;
  throw 2;
}
