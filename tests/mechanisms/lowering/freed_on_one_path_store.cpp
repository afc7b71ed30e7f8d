// expect: refuted
// When 'reset' is false, x is stored in the caller's own storage.
#include "noise.h"
#include <vector>
DP_REQUIRES(out.size() > 0)
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x, std::vector<double> &out, bool reset) {
  if (reset)
    out = std::vector<double>(1);
  out[0] = reset ? 0 : x;
}
