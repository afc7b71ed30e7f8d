// expect: error
// mentions: 'inspect' has no body here and no annotation
// A function with no body is handed an object that holds the exact sum.
#include "noise.h"
#include <string>

struct Sum {
  double exact = 0;
  std::string label = "sum";
};
void inspect(const Sum &sum);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double unknown_callee_gets_the_object(double x, double eps) {
  Sum sum;
  sum.exact = x;
  inspect(sum);
  return sum.exact + laplace(1 / eps);
}
