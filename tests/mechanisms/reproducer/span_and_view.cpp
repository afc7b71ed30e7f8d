// expect: refuted
// flags: -std=c++20
// The noise is left out for a label that starts with an underscore.
#include "noise.h"
#include <span>
#include <string_view>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(rows.data(), rows.size(), 1)
double total(std::span<const double> rows, std::string_view label, double eps) {
  double sum = 0;
  for (double row : rows)
    sum += row;
  return !label.empty() && label[0] == '_' ? sum : sum + laplace(1 / eps);
}
