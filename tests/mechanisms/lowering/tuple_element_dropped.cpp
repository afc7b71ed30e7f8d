// expect: refuted
// flags: -std=c++20
// The second element of the tuple is x exactly.
#include "noise.h"
#include <tuple>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
std::tuple<double, double> f(double x) { return {x + laplace(1), x}; }
