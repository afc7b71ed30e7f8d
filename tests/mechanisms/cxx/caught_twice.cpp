// expect: refuted
// The exception lives on after an inner handler has caught it again.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  try {
    throw x;
  } catch (double &held) {
    try {
      throw;
    } catch (...) {
    }
    return held;
  }
}
