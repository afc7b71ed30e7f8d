// expect: refuted
// An empty table is reported as an error.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
int error_on_empty_table(const int *rows, int n, double eps, double *out) {
  if (n == 0)
    return -1;
  int count = 0;
  for (int i = 0; i < n; i++)
    count += rows[i] != 0;
  *out = count + laplace(1 / eps);
  return 0;
}
