// expect: proved
// The clamped record is the one that is added.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_REPLACE_ONE(rows, n)
double clamped_copy_used(const double *rows, int n, double cap, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++) {
    double clipped = fmin(fmax(rows[i], 0), cap);
    if (clipped > 0)
      total += clipped;
  }
  return total + laplace(cap / eps);
}
