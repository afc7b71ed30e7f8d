// expect: proved
// The groups are disjoint, so each has the whole budget.
#include <math.h>
#include <stdbool.h>
#include "noise.h"

struct sale {
  bool online;
  double amount;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(sales, n)
void two_group_sums(const struct sale *sales, int n, double cap, double eps, double *out) {
  double online = 0, in_store = 0;
  for (int i = 0; i < n; i++) {
    double amount = fmin(fmax(sales[i].amount, 0), cap);
    if (sales[i].online)
      online += amount;
    else
      in_store += amount;
  }
  out[0] = add_laplace(online, cap, eps);
  out[1] = add_laplace(in_store, cap, eps);
}
