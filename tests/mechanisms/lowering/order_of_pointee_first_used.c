// expect: error
// mentions: one operand here changes memory that another uses, and the
// gcc evaluates the arguments from the right, so the exact value is stored before the cell is read.
#include <checkdp.h>
struct State {
  int *cell;
};
static int recall(struct State *s) { return *s->cell; }
static int remember(struct State *s, int x) {
  *s->cell = x;
  return 0;
}
static int add(int a, int b) { return a + b; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(int x, struct State *s) {
  int r = add(recall(s), remember(s, x));
  *s->cell = 0;
  return r;
}
