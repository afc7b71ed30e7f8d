// expect: proved
// The scan ends once the count is at its cap, so the count moves by one.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(x, n)
double count_stops_at_cap(const int *x, int n, int cap, double eps) {
  int count = 0, i = 0;
  for (; i < n && count < cap; i++)
    if (x[i] > 0)
      count++;
  return count + laplace(1 / eps);
}
