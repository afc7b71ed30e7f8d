// expect: unknown
// mentions: the returned value may differ between the two runs
// flags: -std=c++20
// The variant holds one of its two alternatives, and each adds noise.
#include "noise.h"
#include <variant>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, const std::variant<int, double> &v) {
  if (v.index() == 0)
    x += laplace(1);
  if (v.index() == 1)
    x += laplace(2);
  return x;
}
