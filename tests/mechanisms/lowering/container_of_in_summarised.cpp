// expect: error
// mentions: a volatile access cannot be modelled
// The helper goes from the first member to its struct, and reads x there.
#include "noise.h"
struct Header {
  int kind;
};
struct Message {
  Header header;
  double value;
};
static double payload(Header &h) {
  volatile int calls = 1;
  return reinterpret_cast<Message &>(h).value;
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  Message m{{1}, x};
  return payload(m.header);
}
