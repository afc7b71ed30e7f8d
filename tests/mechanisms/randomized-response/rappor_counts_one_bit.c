// expect: refuted
// A new value changes two bits of a one-hot vector, but the claim counts one.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(3))
DP_REQUIRES(value >= 0 && value < 4)
DP_DIFFERS(value, 3)
void rappor_counts_one_bit(int value, int *bits) {
  for (int i = 0; i < 4; i++)
    bits[i] = coin(0.5) ? coin(0.5) : i == value;
}
