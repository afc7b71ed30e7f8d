// expect: unknown
// mentions: 'publish' has no model
// Both branches make the one call publish(1).
#include <checkdp.h>
#include <stdarg.h>
DP_RELEASE void publish(int code);
static void publish_all(int n, ...) {
  va_list ap;
  va_start(ap, n);
  while (n--)
    publish(va_arg(ap, int));
  va_end(ap);
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  if (x > 0)
    publish_all(1, 1);
  else
    publish(1);
}
