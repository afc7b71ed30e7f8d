// expect: proved
// The groups are fixed before any record is read.
#include "noise.h"
#include <cstdio>
#include <map>
#include <vector>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
void counts(const int *rows, int n, const std::vector<int> &keys, double eps) {
  std::map<int, double> groups;
  for (int key : keys)
    groups[key] = 0;
  for (int i = 0; i < n; i++)
    if (auto found = groups.find(rows[i]); found != groups.end())
      found->second += 1;
  for (const auto &[key, count] : groups)
    std::printf("%d %f\n", key, count + laplace(1 / eps));
}
