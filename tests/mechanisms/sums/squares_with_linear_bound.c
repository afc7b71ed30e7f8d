// expect: refuted
// The sum of squares is noised with the bound, not its square.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bound > 0)
DP_ADD_REMOVE(rows, n)
double squares_with_linear_bound(const double *rows, int n, double bound, double eps) {
  double squares = 0;
  for (int i = 0; i < n; i++) {
    double x = fmin(fmax(rows[i], -bound), bound);
    squares += x * x;
  }
  return add_laplace(squares, bound, eps);
}
