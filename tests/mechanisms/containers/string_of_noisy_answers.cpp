// expect: proved
// One randomised letter for each private bit.
#include "noise.h"
#include <string>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
std::string answers(const double *q, int n, double eps) {
  std::string text;
  for (int i = 0; i < n; i++)
    text += q[i] + laplace(1 / eps) > 0 ? 'y' : 'n';
  return text;
}
