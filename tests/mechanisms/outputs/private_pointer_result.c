// expect: unknown
// mentions: the returned value may differ between the two runs
// The result points at a public entry that the data chooses.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
const double *private_pointer_result(const double *table, double x, double eps) { return x > 0 ? table + 1 : table; }
