// expect: proved
// The type alone bounds a record.
#include <stdint.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(levels, n)
double byte_records(const uint8_t *levels, int n, double eps) {
  int64_t total = 0;
  for (int i = 0; i < n; i++)
    total += levels[i];
  return total + laplace(255 / eps);
}
