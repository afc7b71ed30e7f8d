// expect: refuted
// The cast hides a negative record from the lower bound, and it is then added as it was.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double clamp_compares_unsigned(const int *rows, int n, double eps) {
  long total = 0;
  for (int i = 0; i < n; i++)
    if ((unsigned)rows[i] > 0 && rows[i] <= 5)
      total += rows[i];
  return total + laplace(5 / eps);
}
