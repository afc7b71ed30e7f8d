// expect: refuted
// The batch's total is clipped, not each record, so it can swing across the whole range.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bound > 0)
DP_ADD_REMOVE(batch, n)
double gradient_clipped_after_sum(const double *batch, int n, double bound, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += batch[i];
  return fmax(-bound, fmin(bound, total)) + laplace(bound / eps);
}
