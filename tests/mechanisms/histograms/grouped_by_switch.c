// expect: proved
// A record counts in one of three totals, which therefore share the budget.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(ages, n)
void grouped_by_switch(const int *ages, int n, double eps, double *out) {
  long young = 0, grown = 0, old = 0;
  for (int i = 0; i < n; i++)
    if (ages[i] < 18)
      young++;
    else if (ages[i] < 65)
      grown++;
    else
      old++;
  out[0] = young + laplace(2 / eps);
  out[1] = grown + laplace(2 / eps);
  out[2] = old + laplace(2 / eps);
}
