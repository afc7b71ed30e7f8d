// expect: refuted
// The handler is given the pointer that was thrown.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  try {
    throw &x;
  } catch (double *where) {
    return *where;
  }
}
