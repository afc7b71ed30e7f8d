// expect: refuted
// An inserted record moves every later one to another weight.
#include <stdbool.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double weights_by_position(const bool *rows, int n, const bool *weights, double eps) {
  int total = 0;
  for (int i = 0; i < n; i++)
    total += rows[i] && weights[i];
  return total + laplace(1 / eps);
}
