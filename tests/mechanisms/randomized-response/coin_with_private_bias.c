// expect: proved
// The bit chooses between two biases whose odds are within the claim.
#include <math.h>
#include "noise.h"

DP_CLAIM(log(3))
DP_REQUIRES(bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int coin_with_private_bias(int bit) { return uniform(0, 1) < (bit ? 0.75 : 0.25); }
