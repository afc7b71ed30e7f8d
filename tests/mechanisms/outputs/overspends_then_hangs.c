// expect: unknown
// mentions: this noise may cost more than the claim
// Two releases are out before the function hangs.
#include <stdio.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void overspends_then_hangs(double x, int serve, double eps) {
  printf("%f\n", x + laplace(1 / eps));
  if (serve) {
    printf("%f\n", x + laplace(1 / eps));
    for (;;) {
    }
  }
}
