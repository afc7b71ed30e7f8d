// expect: error
// mentions: a pointer whose target is not in sight is followed
// flags: -std=c++20
// The virtual call reaches the private variable.
#include <checkdp.h>
static long visits;
namespace {
struct B {
  virtual long get() = 0;
};
struct D : B {
  long get() override { return visits; }
};
D d;
B *source = &d;
} // namespace
DP_CLAIM(1)
DP_DIFFERS(visits, 1)
long f() { return source->get(); }
