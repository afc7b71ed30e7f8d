// expect: refuted
// In this namespace log(100.0) is 1, and the claim must be read with that log.
#include "noise.h"
namespace stats {
inline double log(double x) { return x / 100; }
DP_CLAIM(log(100.0))
DP_DIFFERS(x, 1)
double f(double x) { return x + laplace(0.25); }
} // namespace stats
