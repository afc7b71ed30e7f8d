// expect: refuted
// The first counter gets no noise.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && k > 0)
DP_ADD_REMOVE(x, n)
void first_counter_starts_exact(const int *x, int n, int k, double eps, double *counter) {
  for (int j = 1; j < k; j++)
    counter[j] = laplace(1 / eps);
  for (int i = 0; i < n; i++)
    if (x[i] >= 0 && x[i] < k)
      counter[x[i]] += 1;
}
