// expect: proved
// The caller's maps are public computation too.
#include "noise.h"
#include <map>
#include <unordered_map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void report(double x, const std::map<int, double> &offsets, std::unordered_map<int, double> &out, double eps) {
  double noisy = x + laplace(1 / eps);
  for (const auto &[key, offset] : offsets)
    out[key] = noisy + offset;
}
