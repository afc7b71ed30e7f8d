// expect: refuted
// The second row's weight is 5, although most of that row is left to be zero.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(row >= 0 && row < 2)
DP_DIFFERS(x, 1)
double weighted(double x, int row) {
  const int weight[2][12] = {{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, {5}};
  return weight[row][0] * x + laplace(1);
}
