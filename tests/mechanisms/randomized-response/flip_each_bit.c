// expect: proved
// One person's bit differs, and every bit is flipped on its own.
#include <math.h>
#include <stdbool.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(bits, n)
void flip_each_bit(const bool *bits, int n, double eps, bool *out) {
  for (int i = 0; i < n; i++)
    out[i] = bits[i] != coin(1 / (1 + exp(eps)));
}
