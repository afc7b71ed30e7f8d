// expect: error
// mentions: 'strtok' has no body here and no annotation
// strtok keeps a pointer into the global line, and its second call reads the sign of x.
#include "noise.h"
#include <string.h>
char line[4];
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(double x) {
  strcpy(line, "a b");
  strtok(line, " ");
  line[2] = x > 0 ? 'b' : 0;
  int more = strtok(0, " ") != 0;
  memset(line, 0, 4);
  return more;
}
