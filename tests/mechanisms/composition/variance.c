// expect: proved
// A noisy count, sum and sum of squares each take a third of the budget.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bound > 0)
DP_ADD_REMOVE(rows, n)
double variance(const double *rows, int n, double bound, double eps) {
  double sum = 0, squares = 0;
  for (int i = 0; i < n; i++) {
    double x = fmin(fmax(rows[i], -bound), bound);
    sum += x;
    squares += x * x;
  }
  double count = fmax(1, add_laplace(n, 1, eps / 3));
  double mean = add_laplace(sum, bound, eps / 3) / count;
  return fmax(0, add_laplace(squares, bound * bound, eps / 3) / count - mean * mean);
}
