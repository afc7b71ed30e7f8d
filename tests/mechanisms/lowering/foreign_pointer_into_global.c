// expect: unknown
// mentions: the arguments of 'puts' may differ between the two runs
// strchr gives a pointer into the global line, so puts prints the sign of x.
#include "noise.h"
#include <stdio.h>
#include <string.h>
char line[4];
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  line[0] = 'k';
  line[1] = '=';
  line[2] = '?';
  line[3] = 0;
  const char *rest = strchr(line, '=');
  line[2] = x > 0 ? 'y' : 'n';
  puts(rest);
  line[2] = '?';
}
