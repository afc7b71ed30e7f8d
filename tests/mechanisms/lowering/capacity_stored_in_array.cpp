// expect: unknown
// mentions: the returned value may differ between the two runs
// flags: -std=c++20
// The capacity shows the private count. It passes through an array and is returned.
#include <checkdp.h>
#include <vector>
DP_CLAIM(1)
DP_DIFFERS(count, 1)
DP_REQUIRES(i >= 0 && i < 4)
unsigned long f(unsigned count, int i) {
  std::vector<int> v;
  v.reserve(count);
  unsigned long slots[4] = {};
  slots[i] = v.capacity();
  return slots[i];
}
