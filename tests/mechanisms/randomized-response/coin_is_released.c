// expect: refuted
// The coin goes out beside the answer that it hides.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bit >= 0 && bit <= 1)
DP_DIFFERS(bit, 1)
int coin_is_released(int bit, double eps, int *lied) {
  *lied = coin(1 / (1 + exp(eps)));
  return bit ^ *lied;
}
