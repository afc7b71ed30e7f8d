// expect: refuted
// Whether an exception leaves depends on a value with too little noise.
#include "noise.h"
#include <stdexcept>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double checked(double x, double eps) {
  if (x + laplace(0.25 / eps) > 0)
    throw std::out_of_range("x");
  return 0;
}
