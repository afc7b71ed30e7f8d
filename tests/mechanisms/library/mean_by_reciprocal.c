// expect: refuted
// A noisy sum is multiplied by one over a noisy count, and claims less than either spends.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps / 4)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
double mean_by_reciprocal(const int *x, int n, double eps) {
  long hits = 0;
  for (int i = 0; i < n; i++)
    hits += x[i] > 0;
  double weight = 1 / fmax(1, n + discrete_laplace(2 / eps));
  return (hits + laplace(2 / eps)) * weight;
}
