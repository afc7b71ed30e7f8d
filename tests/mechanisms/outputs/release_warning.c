// expect: refuted
// A warning with no arguments still says that a record was out of range.
#include <stdio.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
double release_warning(const double *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++) {
    if (rows[i] < 0 || rows[i] > 1) {
      fprintf(stderr, "skipping a record\n");
      continue;
    }
    total += rows[i];
  }
  return total + laplace(1 / eps);
}
