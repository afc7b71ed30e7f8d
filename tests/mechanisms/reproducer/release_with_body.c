// expect: refuted
// The function that publishes is defined here, and prints.
#include "noise.h"
#include <stdio.h>

DP_RELEASE static void publish(const char *name, double value) { printf("%s: %g\n", name, value); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void release_with_body(double x, double eps) {
  publish("budget", eps);
  publish("x", x + laplace(0.5 / eps));
}
