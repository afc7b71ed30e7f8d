// expect: refuted
// The number of cells written is the number of records.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
void one_output_per_record(const double *rows, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = fmin(fmax(rows[i], 0), 1) + laplace(1 / eps);
}
