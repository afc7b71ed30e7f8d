// expect: proved
// A class with a constructor and methods keeps the exact total on the stack.
#include <algorithm>
#include <cmath>
#include <stdlib.h>
#include "noise.h"

class BoundedSum {
public:
  BoundedSum(double low, double high) : low_(low), high_(high) {}

  void add(double x) { total_ += std::max(low_, std::min(x, high_)); }

  double result(double eps) const { return add_laplace(total_, std::max(std::abs(low_), std::abs(high_)), eps); }

private:
  double low_, high_, total_ = 0;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high)
DP_ADD_REMOVE(rows, n)
double cxx_class(const double *rows, int n, double low, double high, double eps) {
  BoundedSum sum(low, high);
  for (int i = 0; i < n; ++i)
    sum.add(rows[i]);
  return sum.result(eps);
}
