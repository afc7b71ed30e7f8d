// expect: unknown
// mentions: the arguments of 'send_message' may differ between the two runs
// The bar shows the sign, and is released through a pointer in the message.
#include "noise.h"
#include <string.h>

struct message {
  const char *text;
  int length;
};

DP_RELEASE void send_message(const struct message *m);

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void show(double x) {
  char bar[32];
  memset(bar, x > 0 ? '#' : '.', sizeof bar);
  struct message m = {bar, sizeof bar};
  send_message(&m);
}
