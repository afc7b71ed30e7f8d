// expect: refuted
// flags: -std=c++20
// At count 0 resize throws length_error, and at 1 it returns.
#include <checkdp.h>
#include <vector>
DP_CLAIM(1)
DP_DIFFERS(count, 1)
DP_REQUIRES(count < 100 && count >= 0)
int f(int count) {
  std::vector<double> v;
  v.resize(count - 1);
  return 0;
}
