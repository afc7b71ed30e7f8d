// expect: proved
// The debug line prints the noisy value.
#include <stdio.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
double debug_log_after_noise(int count, int verbose, double eps) {
  double noisy = count + laplace(1 / eps);
  if (verbose)
    printf("count after noise: %f\n", noisy);
  return noisy;
}
