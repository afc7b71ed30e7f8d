// expect: unknown
// mentions: the scale of this draw can be negative or undefined
// A negative scale is no error where nothing is drawn.
#include "noise.h"

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double scale_invalid_only_where_unused(double x, double b) {
  if (x > 0) {
    if (b >= 1)
      return 1 + laplace(b);
  } else if (b >= 1) {
    return laplace(b);
  }
  return 0;
}
