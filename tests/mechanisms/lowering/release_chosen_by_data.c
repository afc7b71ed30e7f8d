// expect: unknown
// mentions: one run may call 'publish' here while the other does not
// The two calls differ only in a constant that no event names.
#include "noise.h"

struct reply {
  double value, level;
};
DP_RELEASE void publish(const void *what);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void f(double x, double eps) {
  struct reply low = {0, 1}, high = {0, 2};
  if (x > 0)
    publish(&high);
  else
    publish(&low);
}
