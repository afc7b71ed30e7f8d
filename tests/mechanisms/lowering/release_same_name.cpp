// expect: refuted
// The private bit decides which of two different release functions is called; they only share an unqualified name.
#include "noise.h"
struct Approved {
  DP_RELEASE static void notify();
};
struct Rejected {
  DP_RELEASE static void notify();
};
DP_CLAIM(1)
DP_DIFFERS(bit, 1)
void f(bool bit) {
  if (bit)
    Approved::notify();
  else
    Rejected::notify();
}
