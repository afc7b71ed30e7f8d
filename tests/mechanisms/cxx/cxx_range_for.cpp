// expect: proved
// A range-for by reference noises a std::array of results.
#include <array>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
DP_DIFFERS(y, 1)
void cxx_range_for(double x, double y, double eps, double &first, double &second) {
  std::array<double, 2> values = {x, y};
  for (double &value : values)
    value += laplace(2 / eps);
  first = values[0];
  second = values[1];
}
