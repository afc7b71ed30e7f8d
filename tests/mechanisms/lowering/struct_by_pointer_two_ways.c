// expect: unknown
// mentions: one run may call 'publish' here while the other does not
// Both branches release the record {0, 0, 5}.
#include <checkdp.h>
struct Msg {
  int kind, flags;
  double value;
};
DP_RELEASE void publish(const struct Msg *m);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  if (x > 0) {
    struct Msg m = {0};
    m.value = 5;
    publish(&m);
  } else {
    struct Msg m = {0, 0, 5};
    publish(&m);
  }
}
