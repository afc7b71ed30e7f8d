// expect: refuted
// The last letter has no noise.
#include "noise.h"
#include <string>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
std::string answers(double x, double eps) {
  std::string text = "is ";
  text += x > 0 ? 'y' : 'n';
  return text;
}
