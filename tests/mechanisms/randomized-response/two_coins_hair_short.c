// expect: refuted
// The claim is log(3) rounded down.
#include "noise.h"

DP_CLAIM(1.0986122886)
DP_REQUIRES(bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int two_coins_hair_short(int bit) { return coin(0.5) ? bit : coin(0.5); }
