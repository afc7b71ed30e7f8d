// expect: refuted
// flags: -std=c++20
// 'exact' lies in the tail padding of the variant, and holds x.
#include "noise.h"
#include <variant>
struct Answer : std::variant<double, long> {
  int exact;
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
Answer f(int x) { return {{1.0}, x}; }
