// expect: refuted
// The values are noisy, but the size of the result counts the distinct keys.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
std::map<int, double> seen(const int *rows, int n, double eps) {
  std::map<int, double> groups;
  for (int i = 0; i < n; i++)
    groups.emplace(rows[i], 1);
  return groups;
}
