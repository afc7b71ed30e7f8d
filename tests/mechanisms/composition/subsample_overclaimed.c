// expect: refuted
// Keeping each record with probability one half does not halve the loss.
#include "noise.h"

DP_CLAIM(eps / 2)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double subsample_overclaimed(const int *rows, int n, double eps) {
  int count = 0;
  for (int i = 0; i < n; i++)
    if (coin(0.5) && rows[i] > 0)
      count++;
  return count + laplace(1 / eps);
}
