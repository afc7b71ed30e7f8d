// expect: refuted
// An added record also ages all those before it.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double decayed_sum_of_records(const double *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total = total / 2 + fmin(fmax(rows[i], -1), 1);
  return total + laplace(1 / eps);
}
