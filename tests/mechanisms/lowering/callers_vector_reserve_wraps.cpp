// expect: refuted
// flags: -std=c++20
// At count 0 the size wraps and reserve throws length_error, and at 1 it returns.
#include <checkdp.h>
#include <vector>
DP_CLAIM(1)
DP_DIFFERS(count, 1)
DP_REQUIRES(count < 100)
void f(unsigned long count, std::vector<double> work) { work.reserve(count - 1); }
