// expect: error
// mentions: a pointer whose target is not in sight is followed
// The exact value goes into the caller's map.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void report(double x, std::map<int, double> &out, double eps) { out[3] = x; }
