// expect: refuted
// The third insertion has too little noise; manipulators and std::endl do not count.
#include "noise.h"
#include <iostream>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void show(double x, double eps) {
  std::cout << "total" << std::endl << '=' << std::fixed << x + laplace(0.25 / eps) << '\n';
}
