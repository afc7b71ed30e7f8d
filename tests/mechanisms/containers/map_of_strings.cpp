// expect: proved
// A map with other keys is public computation, and is given only noisy values.
#include "noise.h"
#include <map>
#include <string>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
std::map<std::string, double> report(double x, double eps) {
  double noisy = x + laplace(1 / eps);
  std::map<std::string, double> result;
  result["count"] = noisy;
  return result;
}
