// expect: proved
// Half the noise is enough for the least of counts that move together.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_MONOTONE(counts, n, 1)
unsigned monotone_noisy_min(const long *counts, unsigned n, double eps) {
  unsigned rarest = 0;
  double least = HUGE_VAL;
  for (unsigned i = 0; i != n; i++) {
    double noisy = counts[i] + laplace(1 / eps);
    if (noisy < least) {
      rarest = i;
      least = noisy;
    }
  }
  return rarest;
}
