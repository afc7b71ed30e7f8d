// expect: refuted
// The two arrays may differ at different positions.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(a, n, 1)
DP_ONE_DIFFERS(b, n, 1)
void two_arrays_two_positions(const double *a, const double *b, int n, double eps, double *out) {
  for (int i = 0; i < n; i++)
    out[i] = fmax(a[i], b[i]) + laplace(1 / eps);
}
