// expect: refuted
// The result is only close to x, so the event must not pin it to x.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(x >= 0 && x <= 1)
DP_DIFFERS(x, 1)
double tie_at_end_of_event(int x) {
  double e = laplace(1);
  return (e + x) - e;
}
