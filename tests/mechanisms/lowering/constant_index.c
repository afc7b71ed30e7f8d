// expect: refuted
// Every run reads past the array, into the private field.
#include "noise.h"
struct S {
  double w[2];
  double secret;
};
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(s->secret, 1)
double f(const struct S *s, double eps) { return s->w[2]; }
