// expect: proved
// The false answer comes from a uniform draw that is cast to an integer.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(7))
DP_REQUIRES(face >= 0 && face < 6)
DP_DIFFERS(face, 5)
int response_with_a_die(int face) { return coin(0.5) ? face : (int)uniform(0, 6); }
