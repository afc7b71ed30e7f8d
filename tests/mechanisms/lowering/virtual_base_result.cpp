// expect: refuted
// The result holds the exact value in a virtual base.
#include "noise.h"
struct Value {
  double total;
  Value(double t) : total(t) {}
};
struct Stats : virtual Value {
  int runs;
  Stats(double t) : Value(t), runs(0) {}
};
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
Stats f(double x, double eps) { return Stats(x); }
