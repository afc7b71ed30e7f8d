// expect: error
// mentions: reading errno or signgam
// lgamma leaves the sign of gamma(x) in signgam: -1 for x = -0.5, and 1 for x = 0.5.
#include "noise.h"
#include <math.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(double x) {
  double unused = lgamma(x);
  (void)unused;
  return signgam;
}
