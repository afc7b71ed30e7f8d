// expect: refuted
// The remainder of a negative record is negative, so the range is twice as wide.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
double remainder_of_negative(const int *rows, int n, double eps) {
  long total = 0;
  for (int i = 0; i < n; i++)
    total += rows[i] % 10;
  return total + laplace(9 / eps);
}
