// expect: proved
// One-time RAPPOR on four one-hot bits: two bits change, each with odds of three to one.
#include <math.h>
#include "noise.h"

DP_CLAIM(2 * log(3))
DP_REQUIRES(value >= 0 && value <= 3)
DP_DIFFERS(value, 3)
void rappor(int value, int *report) {
  for (int bit = 0; bit < 4; bit++)
    report[bit] = coin(0.5) ? coin(0.5) : bit == value;
}
