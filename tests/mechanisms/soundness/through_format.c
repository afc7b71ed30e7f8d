// expect: refuted
// The conversion %m prints errno.
#include "noise.h"
#include <errno.h>
#include <stdio.h>

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void through_format(double x) {
  errno = x > 0;
  printf("%m");
  errno = 0;
}
