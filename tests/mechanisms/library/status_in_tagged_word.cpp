// expect: proved
// A status is one word holding either a small code or a pointer to details, and only public settings can make it fail.
#include <cstdint>
#include "noise.h"

class Health {
  struct Details {
    int code;
    double culprit;
  };
  std::uintptr_t word = 1;

public:
  Health() = default;
  Health(int code, double culprit) : word(reinterpret_cast<std::uintptr_t>(new Details{code, culprit})) {}
  Health(const Health &) = delete;
  ~Health() {
    if (!(word & 1))
      delete reinterpret_cast<Details *>(word);
  }
  bool fine() const { return word == 1; }
};

static Health vet(double eps) { return eps > 20 ? Health(3, eps) : Health(); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(visits, 1)
double vetted_visits(long visits, double eps) {
  if (!vet(eps).fine())
    return -1;
  return visits + laplace(1 / eps);
}
