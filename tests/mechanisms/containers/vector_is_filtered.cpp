// expect: refuted
// The size of the result counts the positive records.
#include "noise.h"
#include <vector>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q.data(), q.size(), 1)
std::vector<double> noised(const std::vector<double> &q, double eps) {
  std::vector<double> out;
  for (double x : q)
    if (x > 0)
      out.push_back(x + laplace(1 / eps));
  return out;
}
