// expect: refuted
// flags: -std=c++20
// The exact value ends in out[0], which is not work space.
#include <checkdp.h>
#include <vector>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_SCRATCH(work.data())
void f(double x, std::vector<double> &work, std::vector<double> &out) {
  work.push_back(x);
  out.swap(work);
}
