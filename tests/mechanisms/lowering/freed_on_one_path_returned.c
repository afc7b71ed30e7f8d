// expect: refuted
// Unless 'discard' is set, the private array itself is returned.
#include "noise.h"
#include <stdlib.h>
DP_CLAIM(1)
DP_ONE_DIFFERS(q, n, 1)
double *f(double *q, int n, int discard) {
  if (discard) {
    free(q);
    q = 0;
  }
  return q;
}
