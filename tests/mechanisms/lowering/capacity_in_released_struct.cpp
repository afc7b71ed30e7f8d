// expect: unknown
// mentions: the arguments of 'publish' may differ between the two runs
// flags: -std=c++20
// The released record holds the capacity, which shows the private count.
#include <checkdp.h>
#include <vector>
struct Stats {
  unsigned long size, slots;
};
DP_RELEASE void publish(const Stats &s);
DP_CLAIM(1)
DP_DIFFERS(count, 1)
void f(unsigned count) {
  std::vector<int> v;
  v.reserve(count);
  publish(Stats{v.size(), v.capacity()});
}
