// expect: refuted
// A global's first field has its address, yet the rest is not work space.
#include "noise.h"

struct {
  double work[4], last;
} state;

DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_SCRATCH(state.work)
void scratch_first_field(double x) {
  state.work[0] = x;
  state.last = x;
}
