// expect: unknown
// mentions: the returned value may differ between the two runs
// *out is one public value or another, by the sign of x. The union keeps the two exits apart.
#include "noise.h"
union cell {
  double d;
  long i;
};
long first(void), second(void);
DP_SCRATCH(w)
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x, union cell *w, long *out) {
  long a = first(), b = second();
  if (x > 0) {
    w->d = 1.5;
    *out = a;
  } else {
    w->i = 1;
    *out = b;
  }
}
