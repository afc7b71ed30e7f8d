// expect: proved
// The claim is the sum of the budgets that the caller gives.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps_sum + eps_count)
DP_REQUIRES(eps_sum > 0 && eps_count > 0)
DP_ADD_REMOVE(rows, n)
void budget_per_part(const double *rows, int n, double eps_sum, double eps_count, double *sum, double *count) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += fmin(fmax(rows[i], 0), 10);
  *sum = add_laplace(total, 10, eps_sum);
  *count = add_laplace(n, 1, eps_count);
}
