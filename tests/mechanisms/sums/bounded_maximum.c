// expect: proved
// The largest clamped record moves by at most the cap.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(rows, n)
double bounded_maximum(const double *rows, int n, double cap, double eps) {
  double largest = 0;
  for (int i = 0; i < n; i++)
    if (rows[i] > largest)
      largest = fmin(rows[i], cap);
  return add_laplace(largest, cap, eps);
}
