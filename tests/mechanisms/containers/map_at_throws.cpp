// expect: refuted
// Whether the private key is there decides whether the function throws.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(kind, 5)
double weight(int kind, double eps) {
  const std::map<int, double> weights = {{1, 0.5}, {2, 2}};
  return weights.at(kind) + laplace(2 / eps);
}
