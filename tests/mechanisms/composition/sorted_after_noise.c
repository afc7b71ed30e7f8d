// expect: proved
// Sorting noisy values is free.
#include "noise.h"
#include <math.h>
#include <stdbool.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void sorted_after_noise(const double *q, int n, double eps, double *o) {
  for (int i = 0; i < n; i++)
    o[i] = q[i] + laplace(1 / eps);
  for (int i = 1; i < n; i++) {
    double x = o[i];
    int j = i - 1;
    while (j >= 0 && o[j] > x) {
      o[j + 1] = o[j];
      j--;
    }
    o[j + 1] = x;
  }
}
