// expect: refuted
// A draw for each matching record makes the spread depend on the data.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double noise_for_each_match(const int *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    if (rows[i] > 0)
      total += 1 + laplace(1 / eps);
  return total;
}
