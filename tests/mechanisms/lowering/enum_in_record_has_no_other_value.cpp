// expect: unknown
// mentions: may cost more than the claim
// Private: a Mode is 0 or 1, though a proof covers any bits.
#include "noise.h"
enum Mode { A, B };
struct R {
  Mode m;
};
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(r, n)
double f(const R *r, int n, double eps) {
  double t = 0;
  for (int i = 0; i < n; i++)
    t += r[i].m;
  return t + laplace(1 / eps);
}
