// expect: refuted
// An integer division of two noisy counts claims less than the two draws spend.
#include "noise.h"

DP_CLAIM(0.6 * eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
long whole_percentage(const int *x, int n, double eps) {
  long hits = 0;
  for (int i = 0; i < n; i++)
    hits += x[i] > 0;
  long size = n + discrete_laplace(2 / eps);
  return 100 * (hits + discrete_laplace(2 / eps)) / (size < 1 ? 1 : size);
}
