// expect: refuted
// A static function, beside a main that does not link and names that the
// standard headers use.
#include "noise.h"

#define runs 3
static const double gamma = 0.5;
double load(void);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
static double own_main(const double x, const double eps) { return runs * x + laplace(gamma / eps); }

int main(void) { return own_main(load(), 1) > 0; }
