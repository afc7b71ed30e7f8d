// expect: proved
// An ordered map does not show which key came first.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(bit, 1)
int first_key(bool bit, double eps) {
  std::map<int, int> table;
  table[bit] = 0;
  table[!bit] = 0;
  return table.find(0)->first + int(table.size());
}
