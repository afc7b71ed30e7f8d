// expect: refuted
// With m = 0 and n = 2 the second iteration stores x in a, which is returned.
#include "noise.h"
DP_REQUIRES(m >= 0 && m < 9 && n <= 3)
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, int n, int m) {
  double a = 0, b = 0, spare = 0;
  double *cells[2] = {&a, &b}, *p = &spare;
  for (int i = 0; i < n; i++) {
    if (i >= m + 1)
      p = cells[i - 1];
    *p = x;
  }
  return a;
}
