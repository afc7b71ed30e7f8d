// expect: proved
// An account moves each of three counts by at most one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(features, n)
void feature_counts(const unsigned *features, int n, double eps, double out[3]) {
  int users[3] = {0};
  for (int i = 0; i < n; i++)
    for (int f = 0; f < 3; f++)
      if (features[i] & (1u << f))
        users[f]++;
  for (int f = 0; f < 3; f++)
    out[f] = users[f] + laplace(3 / eps);
}
