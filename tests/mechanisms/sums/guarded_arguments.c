// expect: proved
// Bad arguments return early, so the scale is positive where it is used.
#include <math.h>
#include <stddef.h>
#include "noise.h"

DP_CLAIM(fmax(eps, 0))
DP_REPLACE_ONE(v, n)
int guarded_arguments(const double *v, size_t n, double lo, double hi, double eps, double *mean) {
  if (!v || mean == NULL)
    return -1;
  if (n == 0 || !(eps > 0) || !isfinite(eps) || lo >= hi)
    return -2;
  double s = 0;
  for (size_t i = 0; i < n; i++)
    s += isnan(v[i]) ? lo : v[i] < lo ? lo : v[i] > hi ? hi : v[i];
  *mean = s / n + laplace((hi - lo) / (n * eps));
  return 0;
}
