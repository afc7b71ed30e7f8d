// expect: proved
// A public ledger in globals refuses the query once it is used up.
#include "noise.h"

double budget_left;
unsigned queries_answered;

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
int global_budget(double x, double eps, double *out) {
  if (budget_left < eps)
    return -1;
  budget_left -= eps;
  queries_answered++;
  *out = x + laplace(1 / eps);
  return 0;
}
