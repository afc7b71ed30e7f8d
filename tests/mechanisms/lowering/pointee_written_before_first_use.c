// expect: unknown
// mentions: the returned value may differ between the two runs
// reset is public computation that sets the scale to 1, so the claim holds.
#include <checkdp.h>
#include <stdarg.h>
#include "noise.h"
struct Config {
  double *scale;
};
static void reset(const struct Config *c, ...) {
  va_list ap;
  va_start(ap, c);
  *c->scale = va_arg(ap, double);
  va_end(ap);
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, struct Config *c) {
  reset(c, 1.0);
  return *c->scale == 1 ? x + laplace(1) : x;
}
