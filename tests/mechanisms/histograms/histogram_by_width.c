// expect: proved
// A real value picks its bucket by a public width.
#include "noise.h"
#include <math.h>
#include <stdbool.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(w > 0)
DP_ADD_REMOVE(r, n)
void histogram_by_width(const double *r, int n, double w, double eps, double *o) {
  int h[10] = {0};
  for (int i = 0; i < n; i++) {
    int b = (int)fmin(fmax(r[i] / w, 0), 9);
    h[b]++;
  }
  for (int b = 0; b < 10; b++)
    o[b] = h[b] + laplace(1 / eps);
}
