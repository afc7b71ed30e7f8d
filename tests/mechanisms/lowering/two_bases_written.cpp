// expect: unknown
// mentions: 'out.total' may differ between the two runs
// The caller's Sum::total is set to x exactly. Another base has a field of the same name.
#include "noise.h"
struct Sum {
  double total;
};
struct Count {
  double total;
};
struct Both : Sum, Count {};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x, Both &out) {
  out.Sum::total = x;
  out.Count::total = 1;
}
