// expect: unknown
// mentions: the returned value may differ between the two runs
// A constant key and a variable one may be the same negative number.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(key < 0)
DP_DIFFERS(x, 1)
double look_up(double x, int key, double eps) {
  std::map<int, double> table;
  table[-3] = x;
  return table[key];
}
