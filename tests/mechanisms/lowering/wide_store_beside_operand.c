// expect: error
// mentions: one operand here changes memory that another uses
// The store is wider than its step. gcc reads the secret before it is cleared.
#include "noise.h"
struct S {
  char a, b;
  short c;
  int d;
  double e;
  void *p;
};
static int clear(char *bytes, int at) {
  *(short *)(bytes + at) = 0;
  return 0;
}
static int second(int a, int b) { return b; }
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
int f(int x, int at, double eps) {
  struct S s = {0, x, 0, 0, eps, &at};
  return second(clear((char *)&s, at > 0), s.b);
}
