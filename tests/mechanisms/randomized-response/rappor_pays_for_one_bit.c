// expect: refuted
// A change of value clears one bit and sets another.
#include <math.h>
#include "noise.h"

DP_CLAIM(log(3))
DP_REQUIRES(value >= 0 && value <= 3)
DP_DIFFERS(value, 3)
void rappor_pays_for_one_bit(int value, int *report) {
  for (int bit = 0; bit < 4; bit++)
    report[bit] = coin(0.5) ? coin(0.5) : bit == value;
}
