// expect: refuted
// The second record is not fixed.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(n > 0)
DP_ADD_REMOVE(rows + 1, n)
int header(const int *rows, int n, double eps) { return rows[1]; }
