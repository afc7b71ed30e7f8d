// expect: refuted
// A counter takes over its neighbour's noise, so their difference is exact.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && k > 0)
DP_ADD_REMOVE(x, n)
void noisy_counter_copied(const int *x, int n, int k, double eps, double *counter) {
  for (int j = 0; j < k; j++)
    counter[j] = laplace(1 / eps);
  for (int i = 0; i < n; i++)
    if (x[i] > 0 && x[i] < k)
      counter[x[i]] = counter[x[i] - 1] + 1;
}
