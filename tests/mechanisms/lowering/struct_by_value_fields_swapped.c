// expect: unknown
// mentions: one run may call 'publish' here while the other does not
// One branch releases {0, 5} and the other {5, 0}, so the record shows the sign of x.
#include <checkdp.h>
struct Msg {
  int below, above;
};
DP_RELEASE void publish(struct Msg m);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_REQUIRES(x >= 0 && x <= 1)
void f(int x) {
  struct Msg m = {0};
  if (x > 0) {
    m.above = 5;
    publish(m);
  } else {
    m.below = 5;
    publish(m);
  }
}
