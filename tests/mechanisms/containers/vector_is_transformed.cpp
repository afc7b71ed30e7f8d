// expect: proved
// One draw for each element of a result of any length.
#include "noise.h"
#include <algorithm>
#include <vector>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_L1_DIFFERS(q.data(), q.size(), 1)
std::vector<double> noised(const std::vector<double> &q, double eps) {
  std::vector<double> out(q.size());
  std::transform(q.begin(), q.end(), out.begin(), [&](double x) { return x + laplace(1 / eps); });
  return out;
}
