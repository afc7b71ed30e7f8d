// expect: refuted
// The template clips from above only.
#include <algorithm>
#include <stddef.h>
#include "noise.h"

namespace stats {
struct Bounds {
  double low, high;

  double width() const { return high - low; }
};

template <typename T> T clip(const T &x, const Bounds &bounds) { return std::min<T>(x, bounds.high); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && bounds.low < bounds.high)
DP_REPLACE_ONE(rows, n)
double clamped_sum(const double *rows, size_t n, const Bounds &bounds, double eps) {
  double total = 0;
  for (const double *row = rows; row != rows + n; ++row)
    total += clip(*row, bounds);
  return total + laplace(bounds.width() / eps);
}
} // namespace stats
