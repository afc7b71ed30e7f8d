// expect: refuted
// One coin flips every bit, so which bits agree is exact.
#include <math.h>
#include <stdbool.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(bits, n)
void flip_all_bits_together(const bool *bits, int n, double eps, bool *out) {
  int flip = coin(1 / (1 + exp(eps)));
  for (int i = 0; i < n; i++)
    out[i] = bits[i] != flip;
}
