// expect: unknown
// mentions: may cost more than the claim
// Private: no index is above 2, though a proof covers any bits.
#include "noise.h"
#include <variant>
using V = std::variant<int, char, short>;
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(r, n)
double f(const V *r, int n, double eps) {
  double t = 0;
  for (int i = 0; i < n; i++)
    t += r[i].index() > 2 ? 100 : 0;
  return t + laplace(1 / eps);
}
