// expect: refuted
// A string shows every character up to its end.
#include "noise.h"
#include <stdio.h>

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void release_text_sign(double x) {
  char text[8] = "x ? 0";
  text[2] = x > 0 ? '>' : '<';
  puts(text);
}
