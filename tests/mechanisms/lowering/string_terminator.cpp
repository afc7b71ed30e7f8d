// expect: proved
// flags: -std=c++20
// An empty string has a zero at index 0, so the exact value is never returned.
#include <checkdp.h>
#include <string>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_REQUIRES(mode.size() == 0)
double f(double x, const std::string &mode) { return mode[0] == 101 ? x : 0; }
