// expect: unknown
// mentions: 'return.value' may differ between the two runs
// Base::value holds x exactly. The derived class has a field of the same name.
#include "noise.h"
struct Base {
  double value;
};
struct Noisy : Base {
  double value;
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
Noisy f(double x) {
  Noisy r;
  r.Base::value = x;
  r.value = x + laplace(1);
  return r;
}
