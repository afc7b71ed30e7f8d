// expect: refuted
// A vector comes in by value, and only its large elements come back.
#include "noise.h"
#include <vector>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows.data(), rows.size())
std::vector<double> large(std::vector<double> rows, double eps) {
  std::vector<double> shown;
  for (double row : rows)
    if (row > 2)
      shown.push_back(row + laplace(1 / eps));
  return shown;
}
