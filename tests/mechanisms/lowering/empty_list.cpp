// expect: unknown
// mentions: the returned value may differ between the two runs
// flags: -std=c++20
// With an empty list the exact value is returned.
#include <checkdp.h>
#include <list>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, const std::list<int> &l) { return l.empty() ? x : 0; }
