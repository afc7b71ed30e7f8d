// expect: proved
// Public keys with noisy values.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
std::map<int, double> by_index(const double *q, int n, double eps) {
  std::map<int, double> result;
  for (int i = 0; i < n; i++)
    result[i] = q[i] + laplace(1 / eps);
  return result;
}
