// expect: refuted
// The claim is on a member of a template, whose records are in a field.
#include "noise.h"
#include <vector>

template <typename T> class Tally {
  std::vector<T> rows;
  double eps;

public:
  DP_CLAIM(eps)
  DP_REQUIRES(eps > 0)
  DP_ADD_REMOVE(rows.data(), rows.size())
  double size() const { return rows.size() + laplace(0.25 / eps); }
};

template class Tally<int>;
