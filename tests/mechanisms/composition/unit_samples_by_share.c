// expect: proved
// The shares of the budget add up to one, whatever the first is.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && share > 0 && share < 1 && cap > 0)
DP_DIFFERS(orders, 1)
DP_DIFFERS(revenue, cap)
void unit_samples_by_share(long orders, double revenue, double cap, double share, double eps, double out[2]) {
  out[0] = orders + 1 / (share * eps) * laplace(1);
  out[1] = revenue + cap / ((1 - share) * eps) * laplace(1);
}
