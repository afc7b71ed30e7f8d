// expect: refuted
// The die has two faces, so one answer never comes up.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(v >= 0 && v < 4)
DP_DIFFERS(v, 3)
int four_way_response_short_die(int v, double eps) {
  if (coin(exp(eps) / (exp(eps) + 3)))
    return v;
  return (v + 1 + (int)uniform(0, 2)) % 4;
}
