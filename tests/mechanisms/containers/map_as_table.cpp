// expect: proved
// A private key chooses a weight of at most 2.
#include "noise.h"
#include <map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(kind, 5)
double weight(int kind, double eps) {
  const std::map<int, double> weights = {{1, 0.5}, {2, 2}, {1, 9}};
  return (weights.count(kind) ? weights.at(kind) : 0) + laplace(2 / eps);
}
