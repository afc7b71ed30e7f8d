// expect: proved
// One cell of a table with a public shape moves.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && rows >= 0 && columns >= 0)
DP_ONE_DIFFERS(counts, rows *columns, 1)
void matrix_of_counts(const int *counts, int rows, int columns, double eps, double *out) {
  for (int r = 0; r < rows; r++)
    for (int c = 0; c < columns; c++)
      out[r * columns + c] = counts[r * columns + c] + laplace(1 / eps);
}
