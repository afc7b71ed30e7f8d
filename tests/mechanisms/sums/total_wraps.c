// expect: refuted
// The total of bounded records wraps around in a narrow accumulator.
#include <stdint.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double total_wraps(const uint8_t *rows, int n, double eps) {
  uint8_t total = 0;
  for (int i = 0; i < n; i++)
    total += rows[i] > 100 ? 100 : rows[i];
  return total + laplace(100 / eps);
}
