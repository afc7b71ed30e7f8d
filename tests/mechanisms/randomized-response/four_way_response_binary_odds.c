// expect: refuted
// Keeps the odds for two answers, so the truth is three times too likely against each lie.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && value >= 0 && value <= 3)
DP_DIFFERS(value, 3)
int four_way_response_binary_odds(int value, double eps) {
  if (coin(exp(eps) / (exp(eps) + 1)))
    return value;
  int step = coin(1.0 / 3) ? 1 : coin(0.5) ? 2 : 3;
  return (value + step) % 4;
}
