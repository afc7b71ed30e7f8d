// expect: refuted
// Lying nine times in ten is as telling as being truthful nine times in ten.
#include <math.h>
#include "noise.h"

DP_CLAIM(log(3))
DP_REQUIRES(bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int coin_lies_too_often(int bit) { return coin(0.1) ? bit : 1 - bit; }
