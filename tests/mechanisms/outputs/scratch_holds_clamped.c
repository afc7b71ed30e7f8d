// expect: proved
// The exact clamped values stay in work space.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
DP_SCRATCH(work)
double scratch_holds_clamped(const double *rows, int n, double *work, double eps) {
  for (int i = 0; i < n; i++)
    work[i] = fmin(fmax(rows[i], 0), 1);
  double total = 0;
  for (int i = 0; i < n; i++)
    total += work[i];
  return total + laplace(1 / eps);
}
