// expect: proved
// Neither clamp is a round multiple of what its share of the budget pays for.
#include "noise.h"

struct reading {
  double peak, off_peak;
  int quality;
};

static double limit(double x, double top) { return x < 0 ? 0 : x > top ? top : x; }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(r, n)
void clamps_with_uneven_shares(const struct reading *r, unsigned n, double eps, double out[2]) {
  double peak = 0, off_peak = 0;
  for (unsigned i = 0; i < n; i++)
    if (r[i].quality == 0) {
      peak += limit(r[i].peak, 8);
      off_peak += limit(r[i].off_peak, 4);
    }
  out[0] = add_laplace(peak, 8, 0.7 * eps);
  out[1] = add_laplace(off_peak, 4, 0.3 * eps);
}
