// expect: refuted
// The mean of an empty group is 0 / 0.
#include "noise.h"
#include <math.h>

DP_CLAIM(1)
DP_DIFFERS(count, 1)
int empty_group_is_nan(double sum, int count) { return isnan(sum / count); }
