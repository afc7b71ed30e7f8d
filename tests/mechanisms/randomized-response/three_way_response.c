// expect: proved
// Half the time the answer is a fair pick of three, which gives odds of four to one.
#include <math.h>
#include "noise.h"

DP_CLAIM(log(4))
DP_REQUIRES(value >= 0 && value <= 2)
DP_DIFFERS(value, 2)
int three_way_response(int value) {
  if (coin(0.5))
    return value;
  return (int)uniform(0, 3);
}
