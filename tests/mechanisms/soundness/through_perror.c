// expect: refuted
// perror prints errno.
#include "noise.h"
#include <errno.h>
#include <stdio.h>

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void through_perror(double x) {
  errno = x > 0;
  perror("failed");
  errno = 0;
}
