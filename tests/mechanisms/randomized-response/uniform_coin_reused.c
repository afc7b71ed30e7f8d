// expect: refuted
// One draw decides both whether to lie and what to say, so every random answer is yes.
#include <math.h>
#include "noise.h"

DP_CLAIM(log(3))
DP_REQUIRES(bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int uniform_coin_reused(int bit) {
  double u = uniform(0, 1);
  return u < 0.5 ? bit : u >= 0.5;
}
