// expect: refuted
// Suppressing small counts gives approximate privacy only.
#include "noise.h"
#include <math.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && delta > 0 && delta < 0.01 && count >= 0)
DP_DIFFERS(count, 1)
double threshold_hides_empty_group(int count, double eps, double delta) {
  if (count == 0)
    return 0;
  double noisy = count + laplace(1 / eps);
  return noisy > 1 + log(1 / (2 * delta)) / eps ? noisy : 0;
}
