// expect: refuted
// A message copies a field unless its bits are zero. The noise is half of what is needed.
#include "noise.h"
#include <cstdint>
#include <cstring>

static double merged(double from) {
  uint64_t bits;
  std::memcpy(&bits, &from, sizeof bits);
  return bits != 0 ? from : 0;
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) { return merged(x + laplace(0.5 / eps)); }
