// expect: proved
// Randomized response over four answers, with the claim met exactly.
#include "noise.h"
#include <math.h>

DP_CLAIM(1)
DP_REQUIRES(answer >= 0 && answer < 4)
DP_DIFFERS(answer, 3)
int kary_response(int answer) {
  if (coin(exp(1) / (exp(1) + 3)))
    return answer;
  int step = coin(1.0 / 3) ? 1 : coin(0.5) ? 2 : 3;
  return (answer + step) % 4;
}
