// expect: refuted
// A table with one key has only one order.
#include "noise.h"
#include <cstdio>
#include <unordered_map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
void groups(const int *rows, int n, double eps) {
  std::unordered_map<int, long> counts;
  for (int i = 0; i < n; i++)
    counts[rows[i]]++;
  for (const auto &[key, count] : counts)
    std::printf("%d %f\n", key, count + laplace(1 / eps));
}
