// expect: refuted
// A method with private fields, a reference and a sampler in a namespace.
#include <checkdp.h>

namespace stats {
struct Source {
  DP_LAPLACE(centre, scale) double around(double centre, double scale) const;
};

struct Summary {
  double value;
  int version;
};

class Counter {
public:
  DP_CLAIM(eps)
  DP_REQUIRES(eps > 0)
  DP_DIFFERS(count, 2)
  Summary release(const Source &source, const double &eps) const { return {source.around(count, 1 / eps), 1}; }

private:
  long count;
};
} // namespace stats
