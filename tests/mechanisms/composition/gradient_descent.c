// expect: proved
// Each step's gradients depend on the last noisy model, and the steps share the budget.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && steps > 0)
DP_ADD_REMOVE(rows, n)
double gradient_descent(const double *rows, int n, int steps, double eps) {
  double model = 0;
  for (int s = 0; s < steps; s++) {
    double gradient = 0;
    for (int i = 0; i < n; i++)
      gradient += fmax(-1, fmin(1, model - rows[i]));
    model -= 0.1 * (gradient + laplace(steps / eps));
  }
  return model;
}
