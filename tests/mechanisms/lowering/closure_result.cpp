// expect: unknown
// mentions: the returned value may differ between the two runs
// flags: -std=c++20
// The closure that is returned holds x exactly.
#include "noise.h"
DP_CLAIM(1)
DP_DIFFERS(x, 1)
auto f(double x) {
  double noisy = x + laplace(1);
  return [x, noisy] { return x + noisy; };
}
