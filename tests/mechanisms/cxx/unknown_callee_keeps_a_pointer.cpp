// expect: error
// mentions: 'tick' has no body here and no annotation
// A function with no body may keep the pointer, and read it after the exact value is stored there.
#include "noise.h"

void watch(const double *cell);
void tick();

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double unknown_callee_keeps_a_pointer(double x, double eps) {
  double cell = 0;
  watch(&cell);
  cell = x;
  tick();
  return cell + laplace(1 / eps);
}
