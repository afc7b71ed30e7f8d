// expect: proved
// The length counts down while a pointer walks over the records.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(rows, n)
double sum_walks_pointer(const double *rows, unsigned n, double cap, double eps) {
  double total = 0;
  if (cap > 1000)
    return 0;
  while (n--)
    total += fmin(fabs(*rows++), cap);
  return total + laplace(cap / eps);
}
