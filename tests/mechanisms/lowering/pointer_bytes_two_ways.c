// expect: unknown
// mentions: one run may call 'send' here while the other does not
// Both branches release the same four bytes.
#include <checkdp.h>
#include <stddef.h>
DP_RELEASE void send(const void *p, size_t n);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  if (x > 0) {
    int word = 258;
    send(&word, 4);
  } else {
    unsigned char bytes[4] = {2, 1, 0, 0};
    send(bytes, 4);
  }
}
