// expect: proved
// Every element is measured several times, and the repeats share the budget.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && repeats > 0)
DP_ONE_DIFFERS(q, n, 1)
void nested_repeats(const double *q, int n, int repeats, double eps, double *out) {
  for (int i = 0; i < n; i++) {
    double total = 0;
    for (int r = 0; r < repeats; r++)
      total += q[i] + laplace(repeats / eps);
    out[i] = total / repeats;
  }
}
