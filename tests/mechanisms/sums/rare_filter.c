// expect: proved
// No random record passes this filter, and the bound comes from the clamp.
#include "noise.h"

struct visit {
  int code, year;
  double cost;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(visits, n)
double rare_filter(const struct visit *visits, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    if (visits[i].code * 3 == 74211 && visits[i].year / 2 == 1013)
      total += visits[i].cost < 0 ? 0 : visits[i].cost > 250 ? 250 : visits[i].cost;
  return total + laplace(250 / eps);
}
