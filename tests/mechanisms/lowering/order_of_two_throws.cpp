// expect: error
// mentions: one operand here may end the function or never return, and
// flags: -std=c++20
// gcc evaluates the arguments from the right, so for a bad n the exception holds the exact value.
#include <checkdp.h>
static int first(int n) {
  if (n < 0)
    throw 0;
  return n;
}
static int second(int n, int x) {
  if (n < 0)
    throw x;
  return 0;
}
static int add(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(int x, int n) { return add(first(n), second(n, x)); }
