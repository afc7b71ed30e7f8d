// expect: refuted
// The noise pays for two counts, but an account may be in all three.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(features, n)
void feature_counts_as_histogram(const unsigned *features, int n, double eps, double out[3]) {
  int users[3] = {0};
  for (int i = 0; i < n; i++)
    for (int f = 0; f < 3; f++)
      if (features[i] & (1u << f))
        users[f]++;
  for (int f = 0; f < 3; f++)
    out[f] = users[f] + laplace(2 / eps);
}
