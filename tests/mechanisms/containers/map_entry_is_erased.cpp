// expect: proved
// A key that was erased comes back with the value zero.
#include "noise.h"
#include <unordered_map>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double carried(double x, int key, double eps) {
  std::unordered_map<int, double> table;
  table.insert({key, x});
  double noisy = table.at(key) + laplace(1 / eps);
  table.erase(key);
  return noisy + table[key];
}
