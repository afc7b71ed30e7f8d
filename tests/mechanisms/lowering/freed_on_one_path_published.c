// expect: error
// mentions: 'send_all' has no body here and no annotation
// Unless 'discard' is set, the private array is sent out.
#include "noise.h"
#include <stdlib.h>
void send_all(const double *values, int n);
DP_CLAIM(1)
DP_ONE_DIFFERS(q, n, 1)
void f(double *q, int n, int discard) {
  if (discard)
    free(q);
  if (!discard)
    send_all(q, n);
}
