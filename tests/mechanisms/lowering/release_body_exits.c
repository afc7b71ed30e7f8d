// expect: proved
// fatal() never returns, so no run returns the exact x.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>
DP_RELEASE void fatal(const char *why) {
  fputs(why, stderr);
  exit(1);
}
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, int n, double eps) {
  if (n <= 0) {
    fatal("no records");
    return x;
  }
  return x + laplace(1 / eps);
}
