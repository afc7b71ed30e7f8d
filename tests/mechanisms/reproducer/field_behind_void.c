// expect: refuted
// A field of a struct is sent through a void pointer with too little noise.
#include "noise.h"
#include <stdio.h>

struct reply {
  long kind;
  double value;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void answer(double x, double eps) {
  struct reply r = {2, x + laplace(0.25 / eps)};
  fwrite(&r, sizeof r, 1, stdout);
}
