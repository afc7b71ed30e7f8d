// expect: unknown
// mentions: 'log_memory' has no model
// flags: -std=c++20
// The capacity of the vector shows the private count, and goes to a function in another file.
#include <checkdp.h>
#include <vector>
void log_memory(unsigned long slots);
DP_CLAIM(1)
DP_DIFFERS(count, 1)
void f(unsigned count) {
  std::vector<int> v;
  v.reserve(count);
  log_memory(v.capacity());
}
