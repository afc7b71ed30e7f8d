// expect: error
// mentions: one operand here changes memory that another uses, and the
// gcc evaluates the arguments from the right, so the exact value is stored before the global is read.
#include <checkdp.h>
static int last;
static int recall(void) { return last; }
static int remember(int x) {
  last = x;
  return 0;
}
static int add(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(int x) {
  int r = add(recall(), remember(x));
  last = 0;
  return r;
}
