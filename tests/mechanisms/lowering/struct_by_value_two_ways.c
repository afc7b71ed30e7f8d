// expect: unknown
// mentions: one run may call 'publish' here while the other does not
// Both branches release the record {0, 5}.
#include <checkdp.h>
#include <string.h>
struct Msg {
  int kind, count;
};
DP_RELEASE void publish(struct Msg m);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  struct Msg m;
  if (x > 0) {
    memset(&m, 0, sizeof m);
    m.count = 5;
    publish(m);
  } else {
    m.kind = 0;
    m.count = 5;
    publish(m);
  }
}
