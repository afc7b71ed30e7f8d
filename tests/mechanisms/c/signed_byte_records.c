// expect: refuted
// A signed byte reaches -128, one further than the noise allows for.
#include <stdint.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(levels, n)
double signed_byte_records(const int8_t *levels, int n, double eps) {
  int64_t total = 0;
  for (int i = 0; i < n; i++)
    total += levels[i];
  return total + laplace(127 / eps);
}
