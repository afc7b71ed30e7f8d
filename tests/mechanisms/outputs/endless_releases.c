// expect: unknown
// mentions: this noise may cost more than the claim
// Publishes a fresh measurement for ever, and never reaches the end where the cost is counted.
#include <stdio.h>
#include "noise.h"

DP_RELEASE void publish(double value) { printf("%f\n", value); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void endless_releases(double x, double eps) {
  for (;;)
    publish(x + laplace(1 / eps));
}
