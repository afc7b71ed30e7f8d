// expect: error
// mentions: 'notify' has no body here and no annotation
// notify may call status, which is external and then gives x away.
#include "noise.h"
static double current;
void notify(void);
double status(int ask) {
  if (ask)
    return current;
  notify();
  return 0;
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  current = x;
  status(0);
  current = 0;
}
