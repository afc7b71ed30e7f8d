// expect: error
// mentions: one operand here changes memory that another uses, and the
// gcc evaluates the arguments from the right, and reads the exact value before the buffer is cleared.
#include <checkdp.h>
#include <stdlib.h>
#include <string.h>
static int wipe(char *p, size_t n) {
  memset(p, 0, n);
  return 0;
}
static int first(const char *p) { return p[0]; }
static int add(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_REQUIRES(n > 0)
int f(char x, size_t n) {
  char *p = malloc(n);
  p[0] = x;
  int r = add(wipe(p, n), first(p));
  free(p);
  return r;
}
