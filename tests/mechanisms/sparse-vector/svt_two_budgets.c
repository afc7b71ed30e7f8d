// expect: proved
// Lyu's sparse vector with free budgets and sensitivity.
#include <stdbool.h>
#include <stddef.h>
#include "noise.h"

DP_CLAIM(eps1 + eps2)
DP_REQUIRES(eps1 > 0 && eps2 > 0 && c >= 1 && delta > 0)
DP_ALL_DIFFER(q, n, delta)
void svt_two_budgets(const double *q, size_t n, const double *T, unsigned c, double delta, double eps1, double eps2,
                     bool *out) {
  double rho = laplace(delta / eps1);
  unsigned count = 0;
  for (size_t i = 0; i < n; i++) {
    out[i] = q[i] + laplace(2.0 * c * delta / eps2) >= T[i] + rho;
    if (out[i] && ++count >= c)
      break;
  }
}
