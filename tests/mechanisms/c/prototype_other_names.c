// expect: proved
// The annotations stand on a prototype whose names differ from the definition's.
#include "noise.h"

DP_CLAIM(budget)
DP_REQUIRES(budget > 0)
DP_ONE_DIFFERS(values, length, 1)
double prototype_other_names(const double *values, int length, double budget);

double prototype_other_names(const double *q, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += q[i];
  return total + laplace(1 / eps);
}
