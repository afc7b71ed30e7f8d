// expect: refuted
// The odds of yes are within the claim, but the odds of no are five to one.
#include <math.h>
#include "noise.h"

DP_CLAIM(log(3))
DP_REQUIRES(bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int coin_with_lopsided_bias(int bit) { return coin(bit ? 0.9 : 0.5); }
