// expect: refuted
// flags: -std=c++20
// The exact value is the last element of the result.
#include <checkdp.h>
#include <vector>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_SCRATCH(work.data())
std::vector<double> f(double x, std::vector<double> &work) {
  work.push_back(x);
  return std::move(work);
}
