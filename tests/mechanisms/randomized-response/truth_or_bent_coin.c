// expect: refuted
// The second coin is not quite fair.
#include <math.h>
#include <stdbool.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(b, 1)
bool truth_or_bent_coin(bool b, double eps) { return coin((exp(eps) - 1) / (exp(eps) + 1)) ? b : coin(0.49); }
