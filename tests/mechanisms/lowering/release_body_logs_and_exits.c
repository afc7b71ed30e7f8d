// expect: unknown
// mentions: the returned value may differ
// Private: fatal() never returns, so no run returns the exact x. Its body is not
// followed, since log_line() is in another file.
#include "noise.h"
#include <stdlib.h>
void log_line(const char *text);
DP_RELEASE void fatal(const char *why) {
  log_line(why);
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
