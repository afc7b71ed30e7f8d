// expect: refuted
// Which string is published depends on the data.
#include "noise.h"

DP_RELEASE void publish(unsigned char channel, const char *text);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void released_string(double x, double eps) { publish(200, x + laplace(0.5 / eps) > 0 ? "\"high\" */\n" : "low\\"); }
