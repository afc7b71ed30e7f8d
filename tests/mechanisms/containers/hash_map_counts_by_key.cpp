// expect: proved
// Nothing here depends on the order of the table.
#include "noise.h"
#include <unordered_map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
void counts(const int *rows, int n, int k, double *out, double eps) {
  std::unordered_map<int, long> groups;
  for (int i = 0; i < n; i++)
    groups[rows[i]]++;
  for (int key = 0; key < k; key++)
    out[key] = groups[key] + laplace(1 / eps);
}
