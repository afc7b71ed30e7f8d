// expect: proved
// An array in a struct is work space, beside a field that is released.
#include "noise.h"

struct state {
  double work[8], last;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && k >= 0 && k < 8)
DP_DIFFERS(x, 1)
DP_SCRATCH(s->work)
void scratch_in_a_field(double x, int k, struct state *s, double eps) {
  s->work[k] = x;
  s->last = s->work[k] + laplace(1 / eps);
}
