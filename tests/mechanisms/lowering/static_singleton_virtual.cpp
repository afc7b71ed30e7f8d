// expect: error
// mentions: a pointer whose target is not in sight is followed
// flags: -std=c++20
// The exact value is stored in the static object and read back by its virtual function.
#include <checkdp.h>
namespace {
struct B {
  virtual long get() = 0;
};
struct D : B {
  long v = 0;
  long get() override { return v; }
};
D d;
B *sinks[] = {&d, &d};
} // namespace
DP_CLAIM(1)
DP_DIFFERS(x, 1)
long f(long x, int i) {
  d.v = x;
  long r = sinks[i & 1]->get();
  d.v = 0;
  return r;
}
