// expect: proved
// Each public mode has the noise that its statistic needs.
#include "noise.h"

enum mode { PLAIN, DOUBLED, SIGN, NOTHING };

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double switch_on_mode(double x, enum mode mode, double eps) {
  switch (mode) {
  case PLAIN:
    return x + laplace(1 / eps);
  case DOUBLED:
    return 2 * x + laplace(2 / eps);
  case SIGN:
    return (x > 0) + laplace(1 / eps);
  default:
    return 0;
  }
}
