// expect: refuted
// Where the scan ends can move by any amount.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(x, n)
double position_of_cap(const int *x, int n, int cap, double eps) {
  int count = 0, i = 0;
  for (; i < n && count < cap; i++)
    if (x[i] > 0)
      count++;
  return i + laplace(1 / eps);
}
