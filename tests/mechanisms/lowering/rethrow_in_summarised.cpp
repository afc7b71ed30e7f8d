// expect: error
// mentions: a volatile access cannot be modelled
// The helper throws the current exception again and returns the x that it holds.
#include "noise.h"
static double current() {
  volatile int once = 1;
  try {
    throw;
  } catch (double v) {
    return v;
  }
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  try {
    throw x;
  } catch (...) {
    return current();
  }
}
