// expect: unknown
// mentions: the returned value may differ between the two runs
// flags: -std=c++20
// With an empty set the exact value is returned.
#include <checkdp.h>
#include <set>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, const std::set<int> &l) { return l.begin() == l.end() ? x : 0; }
