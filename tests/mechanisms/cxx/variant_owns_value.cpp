// expect: proved
// The library's code for a variant has a variadic lambda that reads no more arguments.
#include "noise.h"
#include <memory>
#include <variant>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  std::variant<std::unique_ptr<double>, int> held = std::make_unique<double>(x);
  return *std::get<0>(held) + laplace(1 / eps);
}
