// expect: error
// mentions: 'log_line' has no body here and no annotation
// Another file can call mean() from log_line(), and so read x. That an
// annotation calls mean, and that its name begins the claim's, changes nothing.
#include "noise.h"
static double last;
void log_line(void);
double mean(void) { return last; }
DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && mean() <= 100)
DP_DIFFERS(x, 1)
double mean_of(double x, double eps) {
  double old = last;
  last = x;
  log_line();
  last = old;
  return x + laplace(1 / eps);
}
