// expect: unknown
// mentions: the write to the buffer of sprintf
// Private, but the model does not say which bytes of the buffer keep their value.
#include "noise.h"
#include <stdio.h>
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
int f(int x, int n, double eps) {
  char text[32];
  text[30] = x;
  sprintf(text, "%d", n);
  return 0;
}
