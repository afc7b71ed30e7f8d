// expect: proved
// Results come back through pointers and a chain of helpers.
#include "noise.h"

static void clip(double *x, double bound) {
  if (*x > bound)
    *x = bound;
  else if (*x < -bound)
    *x = -bound;
}

static double contribution(double x, double bound) {
  clip(&x, bound);
  return x;
}

static void total_of(const double *rows, int n, double bound, double *total) {
  *total = 0;
  while (n-- > 0)
    *total += contribution(*rows++, bound);
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bound > 0)
DP_REPLACE_ONE(rows, n)
double helpers_three_deep(const double *rows, int n, double bound, double eps) {
  double total;
  total_of(rows, n, bound, &total);
  return add_laplace(total, 2 * bound, eps);
}
