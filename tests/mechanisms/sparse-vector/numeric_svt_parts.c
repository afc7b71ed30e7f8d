// expect: proved
// The threshold, the tests and the answers each have a budget of their own.
#include "noise.h"

DP_CLAIM(eps1 + eps2 + eps3)
DP_REQUIRES(eps1 > 0 && eps2 > 0 && eps3 > 0 && c > 0)
DP_ALL_DIFFER(q, n, 1)
void numeric_svt_parts(const double *q, int n, double T, int c, double eps1, double eps2, double eps3, double *out) {
  double rho = laplace(1 / eps1);
  int count = 0;
  for (int i = 0; i < n; i++) {
    if (q[i] + laplace(2.0 * c / eps2) >= T + rho) {
      out[i] = q[i] + laplace(c / eps3);
      if (++count >= c)
        return;
    } else {
      out[i] = 0;
    }
  }
}
