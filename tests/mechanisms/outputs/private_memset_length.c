// expect: refuted
// The number of cells cleared is private.
#include <string.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && used >= 0 && used <= 4)
DP_DIFFERS(used, 1)
double private_memset_length(int used, double eps, int *slots) {
  memset(slots, 0, used * sizeof *slots);
  return used + laplace(1 / eps);
}
