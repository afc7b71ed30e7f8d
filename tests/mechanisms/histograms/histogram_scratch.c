// expect: proved
// Counts into work space at a private index, then noises each bucket.
#include <stddef.h>
#include <string.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(k > 0)
DP_ADD_REMOVE(v, n)
DP_SCRATCH(tmp)
void histogram_scratch(const unsigned *v, size_t n, unsigned k, double eps, long *tmp, long *out) {
  memset(tmp, 0, k * sizeof *tmp);
  for (size_t i = 0; i < n; i++)
    tmp[v[i] % k]++;
  for (unsigned b = 0; b < k; b++)
    out[b] = tmp[b] + discrete_laplace(1 / eps);
}
