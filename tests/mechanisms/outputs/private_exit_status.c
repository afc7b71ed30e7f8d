// expect: refuted
// The program always exits, with a status that tells too much.
#include "noise.h"
#include <stdlib.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void exit_status(double x, double eps) { exit(x > 0); }
