// expect: unknown
// mentions: 'return->slots' may differ between the two runs
// flags: -std=c++20
// The returned record holds the capacity, which shows the private count.
#include <checkdp.h>
#include <vector>
#include <memory>
struct Stats {
  unsigned long slots;
};
DP_CLAIM(1)
DP_DIFFERS(count, 1)
Stats *f(unsigned count) {
  std::vector<int> v;
  v.reserve(count);
  return new Stats{v.capacity()};
}
