// expect: proved
// Records come and go behind a first one that stays.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows + 1, n)
double count(const int *rows, int n, int *header, double eps) {
  *header = rows[0];
  return n + laplace(1 / eps);
}
