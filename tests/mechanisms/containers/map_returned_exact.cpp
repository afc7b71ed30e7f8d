// expect: unknown
// mentions: the returned value may differ between the two runs
// An entry at a negative key holds the exact value.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
std::map<int, double> by_index(double x, double eps) {
  std::map<int, double> result;
  result[1] = x + laplace(1 / eps);
  result[-1] = x;
  return result;
}
