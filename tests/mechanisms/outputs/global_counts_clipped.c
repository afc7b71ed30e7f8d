// expect: refuted
// A diagnostic counter says how many records were clipped.
#include <math.h>
#include "noise.h"

int clipped_records;

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
double global_counts_clipped(const double *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++) {
    if (rows[i] > 1)
      clipped_records++;
    total += fmin(fmax(rows[i], 0), 1);
  }
  return total + laplace(1 / eps);
}
