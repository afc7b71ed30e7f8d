// expect: unknown
// mentions: 'out.maybe' may differ between the two runs
// flags: -std=c++20
// The union's active member is 'raw', whose first number is x.
#include "noise.h"
#include <optional>
union Slot {
  std::optional<long> maybe;
  long raw[2];
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(long x, Slot &out) {
  out.raw[0] = x;
  out.raw[1] = 0;
}
