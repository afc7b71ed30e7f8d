// expect: error
// mentions: one operand here changes memory that another uses, and the
// gcc evaluates the last argument first, so 'mode' is read after configure() has set it.
#include "noise.h"
int configure(int *mode);
static int get(const int *p) { return *p; }
static int first(int a, int b) { return a; }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  int mode = 0;
  return first(get(&mode), configure(&mode)) ? x : 0;
}
