// expect: proved
// The result grows by one noisy element at a time.
#include "noise.h"
#include <vector>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q.data(), q.size(), 1)
std::vector<double> noised(const std::vector<double> &q, double eps) {
  std::vector<double> out;
  for (double x : q)
    out.push_back(x + laplace(1 / eps));
  return out;
}
