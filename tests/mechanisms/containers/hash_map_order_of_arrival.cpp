// expect: unknown
// mentions: the returned value may differ between the two runs
// Both runs have the same keys, but the order of the table shows which came first.
#include "noise.h"
#include <unordered_map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(bit, 1)
int first_key(bool bit, double eps) {
  std::unordered_map<int, int> table;
  table[bit] = 0;
  table[!bit] = 0;
  return table.begin()->first;
}
