// expect: proved
// A run that has left the loop is known to be at its cap.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_REPLACE_ONE(x, n)
double count_breaks_at_cap(const int *x, int n, int cap, double eps) {
  int count = 0;
  for (int i = 0; i < n; i++) {
    count += x[i] > 0;
    if (count == cap)
      break;
  }
  return count + laplace(1 / eps);
}
