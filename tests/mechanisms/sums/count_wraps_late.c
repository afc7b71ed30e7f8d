// expect: unknown
// mentions: the privacy cost may exceed the claim
// A 32-bit count wraps, but only past four thousand million records.
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double count_wraps_late(const bool *rows, size_t n, double eps) {
  uint32_t count = 0;
  for (size_t i = 0; i < n; i++)
    count += rows[i];
  return count + laplace(1 / eps);
}
