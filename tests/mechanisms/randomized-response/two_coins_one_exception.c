// expect: refuted
// One value among four billion skips the coins.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(3))
DP_DIFFERS(code, 1)
int two_coins_one_exception(int code) {
  if (code == 31337)
    return 1;
  return coin(0.5) ? code > 0 : coin(0.5);
}
