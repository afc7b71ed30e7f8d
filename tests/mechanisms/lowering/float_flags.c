// expect: error
// mentions: reading errno or signgam
// The square root raises FE_INVALID for a negative x.
#include "noise.h"
#include <fenv.h>
#include <math.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(double x) {
  feclearexcept(FE_ALL_EXCEPT);
  double root = sqrt(x);
  (void)root;
  return fetestexcept(FE_INVALID);
}
