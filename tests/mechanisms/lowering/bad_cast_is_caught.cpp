// expect: unknown
// mentions: 'free' has no model
// flags: -std=c++20
// The failed cast throws, the handler catches it, and every run returns 0.
#include <checkdp.h>
#include <typeinfo>
struct B {
  virtual ~B() {}
};
struct D : B {};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(double x) {
  B b;
  D d;
  B &r = x > 0 ? b : d;
  try {
    (void)dynamic_cast<D &>(r);
  } catch (const std::bad_cast &) {
  }
  return 0;
}
