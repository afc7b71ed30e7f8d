// expect: error
// mentions: a call through a function pointer or a virtual function whose
// Entry 0 of the table returns the private variable exactly.
#include <checkdp.h>
static long visits;
static long exact(void) { return visits; }
static long none(void) { return 0; }
DP_CLAIM(1)
DP_DIFFERS(visits, 1)
long f(int i) {
  static long (*run[])(void) = {exact, none};
  return run[i & 1]();
}
