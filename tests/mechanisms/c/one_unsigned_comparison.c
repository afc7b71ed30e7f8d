// expect: proved
// One unsigned comparison checks both ends of the range.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double one_unsigned_comparison(const int *rows, int n, double eps) {
  long total = 0;
  for (int i = 0; i < n; i++)
    if ((unsigned)rows[i] <= 5)
      total += rows[i];
  return total + laplace(5 / eps);
}
