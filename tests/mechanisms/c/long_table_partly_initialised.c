// expect: refuted
// The table is copied into place, and its second row has the weight 5.
#include "noise.h"

DP_CLAIM(1)
DP_REQUIRES(row >= 0 && row < 100)
DP_DIFFERS(x, 1)
double weighted(double x, int row) {
  double weight[100][4] = {{1, 0, 0, 1}, {5, 6, 7, 8}, {5, 6, 7, 8}};
  return weight[row][0] * x + laplace(1);
}
