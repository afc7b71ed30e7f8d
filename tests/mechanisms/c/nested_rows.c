// expect: proved
// A matrix is read row by row, and each row's total is released.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && rows >= 0 && columns >= 0 && n == rows * columns)
DP_ONE_DIFFERS(cells, n, 1)
void nested_rows(const double *cells, int n, int rows, int columns, double eps, double *out) {
  for (int r = 0; r < rows; r++) {
    double total = 0;
    for (int c = 0; c < columns; c++)
      total += cells[r * columns + c];
    out[r] = total + laplace(1 / eps);
  }
}
