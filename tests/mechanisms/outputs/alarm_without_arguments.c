// expect: refuted
// A call gives something away by happening.
#include "noise.h"

DP_RELEASE void alarm(void);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void alarm_without_arguments(double x, double eps) {
  if (x + laplace(0.5 / eps) > 10)
    alarm();
}
