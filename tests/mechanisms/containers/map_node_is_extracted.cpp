// expect: error
// mentions: this use of a map cannot be modelled
// A member that has no model must not run on the model's storage.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double carried(double x, double eps) {
  std::map<int, double> from, to;
  from[1] = x;
  to.merge(from);
  return to[1];
}
