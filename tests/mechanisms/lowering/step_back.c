// expect: refuted
// The subscript is -1 and not 2^64 - 1, so it gives the private q[3].
#include "noise.h"
#include <stddef.h>
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, 4, 1)
double f(const double *q, int back, double eps) {
  const double *end = q + 4;
  size_t offset = 0;
  if (back)
    offset = (size_t)-1;
  return back ? end[(ptrdiff_t)offset] : 0;
}
