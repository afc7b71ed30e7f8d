// expect: refuted
// A callee that takes bytes reads as many as it is told.
#include "noise.h"

struct message {
  int kind, length;
  double payload;
};

DP_RELEASE void send_bytes(const void *data, unsigned long size);

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void sent_past_header(double x) {
  struct message m = {1, 8, x};
  send_bytes(&m.kind, sizeof m);
}
