// expect: unknown
// mentions: the returned value may differ between the two runs
// The store through strchr's result changes text[1], so x is returned exactly.
#include "noise.h"
#include <string.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  char text[4] = "a,b";
  char *comma = strchr(text, ',');
  *comma = 0;
  return text[1] == 0 ? x : 0;
}
