// expect: proved
// Answers until the budget that is left runs out.
#include "noise.h"
#include <math.h>
#include <stdbool.h>
struct a {
  double left;
};

DP_CLAIM(fmax(a->left, 0))
DP_REQUIRES(e > 0)
DP_ALL_DIFFER(q, n, 1)
int budget_accountant(struct a *a, const double *q, int n, double e, double *o) {
  int i;
  for (i = 0; i < n; i++) {
    if (a->left < e)
      break;
    a->left -= e;
    o[i] = q[i] + laplace(1 / e);
  }
  return i;
}
