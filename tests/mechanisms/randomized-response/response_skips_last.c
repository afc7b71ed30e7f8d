// expect: refuted
// A record that is left as it was is released too.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(3))
DP_REQUIRES(n <= 3)
DP_REPLACE_ONE(bits, n)
void response_skips_last(_Bool *bits, int n) {
  for (int i = 0; i < n && i < 2; i++)
    bits[i] = coin(0.5) ? bits[i] : coin(0.5);
}
