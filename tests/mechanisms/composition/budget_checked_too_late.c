// expect: refuted
// The last query may cost more than is left.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && price > 0)
DP_ALL_DIFFER(q, n, 1)
void budget_checked_too_late(const double *q, int n, double price, double eps, double *out) {
  double spent = 0;
  for (int i = 0; i < n && spent < eps; i++) {
    out[i] = q[i] + laplace(1 / price);
    spent += price;
  }
}
