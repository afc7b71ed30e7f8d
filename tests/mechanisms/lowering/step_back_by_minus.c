// expect: unknown
// mentions: the returned value may differ between the two runs
// w points into the middle of the work space, and *(w - k) and w[-k] are one cell.
#include "noise.h"
DP_SCRATCH(w)
DP_REQUIRES(k > 0 && k < 4)
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, double *w, long k) {
  w[-k] = 0;
  *(w - k) = x;
  return w[-k];
}
