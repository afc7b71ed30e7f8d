// expect: proved
// A clamped sum by std::accumulate, on a vector that is passed by value.
#include "noise.h"
#include <algorithm>
#include <numeric>
#include <vector>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows.data(), rows.size())
double sum(std::vector<double> rows, double eps) {
  return std::accumulate(rows.begin(), rows.end(), 0.0,
                         [](double s, double x) { return s + std::clamp(x, 0.0, 5.0); }) +
         laplace(5 / eps);
}
