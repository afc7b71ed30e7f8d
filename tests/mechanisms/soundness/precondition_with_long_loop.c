// expect: unknown
// mentions: the returned value may differ between the two runs
// The bit is returned at n = 1000, where the precondition's loop runs longer
// than an enumeration follows it.
#include "noise.h"

static int tens(int n) {
  int count = 0;
  for (int i = 0; i < n; i += 10)
    count++;
  return count;
}

DP_CLAIM(1)
DP_REQUIRES(n == 0 || tens(n) >= 100)
DP_DIFFERS(bit, 1)
int answer(_Bool bit, int n) { return n == 0 ? 0 : bit; }
