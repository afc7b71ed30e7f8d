// expect: proved
// flags: -std=c++20
// A view, with an algorithm and a lambda.
#include "noise.h"
#include <algorithm>
#include <span>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows.data(), rows.size())
double count(std::span<const double> rows, double eps) {
  return std::count_if(rows.begin(), rows.end(), [](double x) { return x > 0; }) + laplace(1 / eps);
}
