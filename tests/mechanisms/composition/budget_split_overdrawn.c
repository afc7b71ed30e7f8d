// expect: refuted
// One share was raised and the other was not lowered.
#include "noise.h"

struct totals {
  double visits, spend;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(exact->visits, 1)
DP_DIFFERS(exact->spend, 50)
struct totals budget_split_overdrawn(const struct totals *exact, double eps) {
  struct totals noisy = {add_laplace(exact->visits, 1, 0.2 * eps), add_laplace(exact->spend, 50, 0.9 * eps)};
  return noisy;
}
