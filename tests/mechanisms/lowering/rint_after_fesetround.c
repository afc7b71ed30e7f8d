// expect: error
// mentions: reading errno or signgam, or using the floating-point
// Rounding upwards gives 0 for x = 0 and 1 for x = 0.25.
#include <checkdp.h>
#include <fenv.h>
#include <math.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_REQUIRES(x >= 0 && x <= 0.25)
long f(double x) {
  fesetround(FE_UPWARD);
  return lrint(x);
}
