// expect: proved
// That show() may abort depends only on what it is given.
#include "noise.h"
#include <assert.h>
#include <stdio.h>
DP_RELEASE void show(double value) {
  assert(value < 1e9);
  printf("%f\n", value);
}
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
void f(const double *q, int n, double eps) {
  for (int i = 0; i < n; i++)
    show(q[i] + laplace(1 / eps));
}
