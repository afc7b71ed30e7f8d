// expect: refuted
// The range-for takes copies, so the noise is lost.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
DP_DIFFERS(y, 1)
void cxx_range_for_copy(double x, double y, double eps, double &first, double &second) {
  double values[] = {x, y};
  for (auto value : values)
    value += laplace(2 / eps);
  first = values[0];
  second = values[1];
}
