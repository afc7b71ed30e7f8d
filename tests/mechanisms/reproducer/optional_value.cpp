// expect: refuted
// Whether there is a value is public, but the value has too little noise.
#include "noise.h"
#include <optional>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
std::optional<double> shifted(double x, std::optional<double> offset, double eps) {
  if (!offset)
    return std::nullopt;
  return x + *offset + laplace(0.25 / eps);
}
