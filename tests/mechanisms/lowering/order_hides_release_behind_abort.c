// expect: error
// mentions: one operand here may end the function or never return, and
// gcc evaluates the arguments from the right, so for a bad n it prints the exact value before it aborts.
#include <checkdp.h>
#include <stdio.h>
#include <stdlib.h>
static int checked(int n) {
  if (n < 0)
    abort();
  return n;
}
static int traced(int n, int x) {
  if (n < 0)
    fprintf(stderr, "bad n for %d\n", x);
  return 0;
}
static int add(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(int x, int n) { return add(checked(n), traced(n, x)); }
