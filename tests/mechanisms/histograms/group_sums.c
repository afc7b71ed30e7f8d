// expect: proved
// Sums by a private key, for any number of groups.
#include <math.h>
#include "noise.h"

struct sale {
  int shop;
  double amount;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(sales, n)
void group_sums(const struct sale *sales, int n, int shops, double cap, double eps, double *out) {
  for (int s = 0; s < shops; s++)
    out[s] = 0;
  for (int i = 0; i < n; i++)
    if (sales[i].shop >= 0 && sales[i].shop < shops)
      out[sales[i].shop] += fmin(fmax(sales[i].amount, 0), cap);
  for (int s = 0; s < shops; s++)
    out[s] = add_laplace(out[s], cap, eps);
}
