// expect: proved
// Two releases each take half the budget.
#include "noise.h"

static double release(double value, double eps) { return value + laplace(1 / eps); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
DP_DIFFERS(y, 1)
void budget_spent_once(double x, double y, double eps, double *noisy_x, double *noisy_y) {
  *noisy_x = release(x, eps / 2);
  *noisy_y = release(y, eps / 2);
}
