// expect: refuted
// An inserted record also pushes another out of the first k.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double first_records_only(const double *rows, int n, int k, double eps) {
  double total = 0;
  for (int i = 0; i < n && i < k; i++)
    total += fmin(fmax(rows[i], -1), 1);
  return total + laplace(1 / eps);
}
