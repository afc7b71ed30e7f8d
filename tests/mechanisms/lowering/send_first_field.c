// expect: refuted
// The pointer is to the first field, but the call's length covers the private one.
#include "noise.h"
#include <stddef.h>
struct message {
  char tag[8];
  double value;
};
DP_RELEASE void send_bytes(const char *p, size_t length);
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void f(double x, double eps) {
  struct message m = {"sum", x};
  send_bytes(m.tag, sizeof m);
}
