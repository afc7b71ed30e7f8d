// expect: proved
// Each bucket is counted by a pass with a range test.
#include "noise.h"
#include <math.h>
#include <stdbool.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(k > 0)
DP_ADD_REMOVE(r, n)
void histogram_by_ranges(const double *r, int n, int k, double eps, double *o) {
  for (int b = 0; b < k; b++) {
    int c = 0;
    for (int i = 0; i < n; i++)
      c += r[i] >= b && r[i] < b + 1;
    o[b] = c + laplace(1 / eps);
  }
}
