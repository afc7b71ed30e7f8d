// expect: refuted
// flags: -std=c++20
// The allocator of the vector that is returned holds x.
#include "noise.h"
#include <vector>
template <class T> struct Tagged : std::allocator<T> {
  double tag;
  Tagged(double t) : tag(t) {}
  template <class U> Tagged(const Tagged<U> &o) : tag(o.tag) {}
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
std::vector<int, Tagged<int>> f(double x) { return std::vector<int, Tagged<int>>(Tagged<int>(x)); }
