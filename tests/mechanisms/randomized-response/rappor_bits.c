// expect: proved
// One-time RAPPOR on a one-hot vector: two bits change, each at odds of three.
#include "noise.h"
#include <math.h>

DP_CLAIM(2 * log(3))
DP_REQUIRES(value >= 0 && value < 4)
DP_DIFFERS(value, 3)
void rappor_bits(int value, int *bits) {
  for (int i = 0; i < 4; i++)
    bits[i] = coin(0.5) ? coin(0.5) : i == value;
}
