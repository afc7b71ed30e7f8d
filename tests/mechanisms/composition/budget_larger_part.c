// expect: refuted
// Releases on the same records add up; the larger budget covers only disjoint ones.
#include <math.h>
#include "noise.h"

DP_CLAIM(fmax(eps1, eps2))
DP_REQUIRES(eps1 > 0 && eps2 > 0)
DP_DIFFERS(x, 1)
void budget_larger_part(double x, double eps1, double eps2, double *out) {
  out[0] = add_laplace(x, 1, eps1);
  out[1] = add_laplace(x, 1, eps2);
}
