// expect: error
// mentions: one operand here may end the function or never return, and
// gcc evaluates from the right, and prints the exact value before the other argument loops for ever.
#include <checkdp.h>
#include <stdio.h>
#include <stdlib.h>
static int waits(int n) {
  for (;;)
    if (n >= 0)
      return n;
}
static int traced(int n, int x) {
  if (n < 0) {
    printf("%d\n", x);
    fflush(stdout);
  }
  return 0;
}
static int add(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(int x, int n) { return add(waits(n), traced(n, x)); }
