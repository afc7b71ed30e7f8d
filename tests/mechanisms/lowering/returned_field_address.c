// expect: unknown
// mentions: the returned value may differ between the two runs
// The result points at the noisy field alone.
#include <checkdp.h>
#include "noise.h"
struct State {
  double exact, noisy;
};
DP_CLAIM(1)
DP_DIFFERS(s->exact, 1)
const double *f(struct State *s) {
  s->noisy = s->exact + laplace(1);
  return &s->noisy;
}
