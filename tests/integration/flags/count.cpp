// Needs an include path, two definitions and C++20.
#include <sampler.h>

static_assert(__cplusplus >= 202002L);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(exact, SPREAD)
double count(long exact, double eps) { return exact + noise(SCALE); }
