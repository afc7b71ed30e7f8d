// expect: proved
// Bad arguments return early; the claim is plain eps.
#include <stddef.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(v, n)
int guarded_mean(const double *v, size_t n, double lo, double hi, double eps, double *mean) {
  if (n == 0 || lo >= hi)
    return -1;
  double s = 0;
  for (size_t i = 0; i < n; i++)
    s += v[i] < lo ? lo : v[i] > hi ? hi : v[i];
  *mean = s / n + laplace((hi - lo) / (n * eps));
  return 0;
}
