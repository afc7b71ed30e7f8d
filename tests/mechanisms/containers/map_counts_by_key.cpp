// expect: proved
// The keys come from the data, but only the public ones 0 to k - 1 are shown.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
void counts(const int *rows, int n, int k, double *out, double eps) {
  std::map<int, long> groups;
  for (int i = 0; i < n; i++)
    groups[rows[i]]++;
  for (int key = 0; key < k; key++)
    out[key] = groups[key] + laplace(1 / eps);
}
