// expect: refuted
// The subclass forgets a const, so it hides the virtual function instead of overriding it and the noise is sized for 1,
// not 5.
#include <algorithm>
#include <memory>
#include "noise.h"

struct Statistic {
  double total = 0;
  virtual ~Statistic() = default;
  virtual void take(double row) = 0;
  virtual double reach() const { return 1; }
  double close(double eps) const { return total + laplace(reach() / eps); }
};

struct StarTotal : Statistic {
  void take(double row) override { total += std::clamp(row, 0.0, 5.0); }
  double reach() { return 5; }
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double stars(const double *rows, int n, double eps) {
  std::unique_ptr<Statistic> stat = std::make_unique<StarTotal>();
  for (int i = 0; i < n; i++)
    stat->take(rows[i]);
  return stat->close(eps);
}
