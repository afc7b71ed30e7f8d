// expect: refuted
// A coin decides on an error, and otherwise the value has too little noise.
#include "noise.h"
#include <variant>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
std::variant<int, double> attempt(double x, double eps) {
  if (coin(0.5))
    return 7;
  return x + laplace(0.25 / eps);
}
