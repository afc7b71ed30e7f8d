// expect: refuted
// The noisy value goes to one of two outputs, as the data chooses.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void private_destination(double x, double eps, double *gain, double *loss) {
  double *to = x > 0 ? gain : loss;
  *to = x + laplace(1 / eps);
}
