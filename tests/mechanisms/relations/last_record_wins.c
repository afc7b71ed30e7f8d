// expect: refuted
// A record added at the end replaces the one that was last.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double last_record_wins(const double *rows, int n, double eps) {
  double last = 0;
  for (int i = 0; i < n; i++)
    last = fmin(fmax(rows[i], -1), 1);
  return last + laplace(1 / eps);
}
