// expect: proved
// The precondition rules out the throw.
#include "noise.h"
#include <stdexcept>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double throws_on_bad_argument(double x, double eps) {
  if (eps <= 0)
    throw std::invalid_argument("eps must be positive");
  double *work = new double[2];
  work[1] = x + laplace(1 / eps);
  double result = work[1];
  delete[] work;
  return result;
}
