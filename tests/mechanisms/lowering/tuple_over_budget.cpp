// expect: refuted
// flags: -std=c++20
// Each element costs the whole budget, so the pair is only 2-private.
#include "noise.h"
#include <tuple>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
std::tuple<double, double> f(double x) { return {x + laplace(1), x + laplace(1)}; }
