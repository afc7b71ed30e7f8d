// expect: refuted
// The same work space without the annotation is an output.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
double scratch_not_declared(const double *rows, int n, double *work, double eps) {
  for (int i = 0; i < n; i++)
    work[i] = fmin(fmax(rows[i], 0), 1);
  double total = 0;
  for (int i = 0; i < n; i++)
    total += work[i];
  return total + laplace(1 / eps);
}
