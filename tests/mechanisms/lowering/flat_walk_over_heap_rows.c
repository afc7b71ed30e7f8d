// expect: refuted
// The flat walk fills both rows, so x is returned exactly.
#include "noise.h"
#include <stdlib.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  double(*rows)[2] = calloc(2, sizeof *rows);
  double *flat = &rows[0][0];
  for (int i = 0; i < 4; i++)
    flat[i] = x;
  double last = rows[1][1];
  free(rows);
  return last;
}
