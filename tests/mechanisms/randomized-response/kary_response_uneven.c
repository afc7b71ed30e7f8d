// expect: refuted
// The three wrong answers are not equally likely.
#include "noise.h"
#include <math.h>

DP_CLAIM(1)
DP_REQUIRES(answer >= 0 && answer < 4)
DP_DIFFERS(answer, 3)
int kary_response_uneven(int answer) {
  if (coin(exp(1) / (exp(1) + 3)))
    return answer;
  int step = coin(0.333) ? 1 : coin(0.5) ? 2 : 3;
  return (answer + step) % 4;
}
