// expect: unknown
// mentions: the returned value may differ between the two runs
// flags: -std=c++20
// check throws for every k of 2 or more, so the exact value is never returned.
#include <checkdp.h>
#include <array>
static void check(unsigned k) {
  volatile int seen = 0;
  (void)seen;
  std::array<int, 2> a{};
  (void)a.at(k);
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, unsigned k) {
  check(k);
  return k < 2 ? 0 : x;
}
