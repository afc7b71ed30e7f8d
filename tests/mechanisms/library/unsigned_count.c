// expect: proved
// The count is unsigned and its noise is signed, which no array is long enough to show.
#include "noise.h"
#include <stddef.h>
#include <stdint.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(x, n)
int64_t unsigned_count(const double *x, size_t n, double eps) {
  uint64_t seen = 0;
  for (size_t i = 0; i < n; i++)
    seen++;
  return (int64_t)seen + discrete_laplace(1 / eps);
}
