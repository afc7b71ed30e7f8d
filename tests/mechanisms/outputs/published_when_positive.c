// expect: refuted
// Whether the call is made depends on the exact count.
#include <assert.h>
#include <math.h>
#include <stdio.h>
#include "noise.h"

DP_RELEASE void publish(const char *name, long value) { printf("%s %ld\n", name, value); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
void published_when_positive(long count, double eps) {
  assert(eps <= 1);
  if (count > 0)
    publish("visits", lround(fmax(0, count + laplace(1 / eps))));
}
