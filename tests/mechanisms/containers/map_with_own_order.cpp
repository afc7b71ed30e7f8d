// expect: error
// mentions: a pointer whose target is not in sight is followed
// The user's order makes the two keys one, so the exact value is returned.
#include "noise.h"
#include <map>

enum class Kind { A, B };
bool operator<(Kind, Kind) { return false; }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double carried(double x, double eps) {
  std::map<Kind, double> table;
  table[Kind::A] = x;
  return table[Kind::B];
}
