// expect: error
// mentions: one operand here changes memory that another uses, and the
// flags: -std=c++20
// gcc evaluates the arguments from the right, and finds the private key before the map is cleared.
#include <checkdp.h>
#include <map>
static int wipe(std::map<int, int> &m) {
  m.clear();
  return 0;
}
static int add(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(int x) {
  std::map<int, int> m;
  m[x] = 1;
  return add(wipe(m), m.count(0));
}
