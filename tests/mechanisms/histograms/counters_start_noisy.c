// expect: proved
// Each counter starts from its noise, and a record adds to one of them.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && k > 0)
DP_ADD_REMOVE(x, n)
void counters_start_noisy(const int *x, int n, int k, double eps, double *counter) {
  for (int j = 0; j < k; j++)
    counter[j] = laplace(1 / eps);
  for (int i = 0; i < n; i++)
    if (x[i] >= 0 && x[i] < k)
      counter[x[i]] += 1;
}
