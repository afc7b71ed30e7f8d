// expect: refuted
// The leak stays in a variable that no other function can name.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double static_local(int x, double eps) {
  static int seen;
  seen += x;
  return x + laplace(1 / eps);
}
