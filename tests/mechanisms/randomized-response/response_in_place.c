// expect: proved
// Every length up to three is enumerated.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(3))
DP_REQUIRES(n <= 3)
DP_REPLACE_ONE(bits, n)
void response_in_place(_Bool *bits, int n) {
  for (int i = 0; i < n; i++)
    bits[i] = coin(0.5) ? bits[i] : coin(0.5);
}
