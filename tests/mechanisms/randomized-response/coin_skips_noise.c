// expect: refuted
// One time in a thousand the value goes out exact.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double coin_skips_noise(double x, double eps) { return coin(0.001) ? x : x + laplace(1 / eps); }
